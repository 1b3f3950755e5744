// The heap of --checks, which can tell from any pointer which block it belongs to.
//
// Each region of addresses holds slots of one size, a power of two. So the slot around a pointer is
// found by masking the pointer, and its header says how large the block is and whether it lives.
// `new` sweeps through a region again and again, and takes the slots that were deleted long ago.

#pragma once

#include "core/system.h"

enum {
  REGION_BITS = 33,
  /// Region k holds slots of 2^(k + SMALLEST_SLOT_BITS) bytes.
  SMALLEST_SLOT_BITS = 5,
  REGIONS = REGION_BITS - SMALLEST_SLOT_BITS + 1,
  /// A deleted block is not reused until so many bytes of its size have been deleted after it.
  QUARANTINE_BYTES = 1 << 18,
};

/// Stands at the start of a slot, and the block follows it.
struct block_header {
  /// The low half is the size that was asked for. After `del` the whole is negative, and the high
  /// half tells when that happened.
  int64_t size;
  /// Sites, as distances from a place in the executable: the header must stay small.
  int32_t made_at;
  int32_t deleted_at;
};

/// Offsets are from the start of the region.
struct checked_region {
  size_t sweep;
  size_t used;
  size_t mapped;
  /// How many slots have been deleted, and how many of those reused.
  size_t deletions;
  size_t reuses;
};
extern struct checked_region __pins_regions[REGIONS];
extern const char __pins_site_origin[];

/// The regions start here, below everything that Linux maps unasked, also in 39 bits of addresses.
/// AddressSanitizer takes those for itself.
#ifdef PINS_MAY_MEET_SANITIZER
static const uintptr_t checked_heap_base = UINT64_C(1) << 46;
#else
static const uintptr_t checked_heap_base = UINT64_C(1) << 36;
#endif

/// REGIONS or more for an address outside the heap.
static inline uintptr_t region_of(const void *pointer) {
  return ((uintptr_t)pointer - checked_heap_base) >> REGION_BITS;
}

static inline uintptr_t start_of(size_t region) {
  return checked_heap_base + (region << REGION_BITS);
}

static inline size_t slot_size_of(size_t region) {
  return (size_t)1 << ((region + SMALLEST_SLOT_BITS) % 64);
}

static inline size_t region_for(uint64_t size) {
  uint64_t last_byte = (size + sizeof(struct block_header) - 1) | (slot_size_of(0) - 1);
  return 64 - (size_t)__builtin_clzll(last_byte) - SMALLEST_SLOT_BITS;
}

static inline struct block_header *header_of(const void *pointer) {
  return (struct block_header *)((uintptr_t)pointer & -slot_size_of(region_of(pointer)));
}

static inline bool is_handed_out(const void *pointer) {
  uintptr_t region = region_of(pointer);
  return region < REGIONS && (uintptr_t)pointer - start_of(region) < __pins_regions[region].used;
}

static inline bool is_reusable(const struct block_header *header, size_t region) {
  uint64_t age = (__pins_regions[region].deletions - ((uint64_t)header->size >> 32)) & INT32_MAX;
  return header->size < 0 && age > QUARANTINE_BYTES / slot_size_of(region);
}

static inline int32_t pack_site(const struct pins_site *site) {
  return site ? (int32_t)((uintptr_t)site - (uintptr_t)__pins_site_origin) : 0;
}

/// Returns null if there is no memory.
void *__pins_try_checked_new(int64_t size, const struct pins_site *site);
void *__pins_checked_new_slowly(int64_t size, const struct pins_site *site);
_Noreturn void __pins_fail_delete(const void *block, const struct pins_site *site);
_Noreturn void __pins_fail_access(const void *pointer, const void *address, uint64_t size,
                                  const struct pins_site *site);
