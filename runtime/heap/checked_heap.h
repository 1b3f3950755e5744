// The heap of --checks, which can tell from any pointer which block it belongs to.
//
// The heap is divided into address regions. All slots of a region have one size, a power of two. So
// masking a pointer gives the start of its slot, where a header records the block's size and
// whether the block was deleted. `new` scans a region repeatedly (each scan is a *sweep*) and
// reuses slots that were deleted long ago. Until then, a use after `del` is detected.

#pragma once

#include "core/system.h"

enum {
  REGION_BITS = 33,
  /// Region k holds slots of 2^(k + SMALLEST_SLOT_BITS) bytes.
  SMALLEST_SLOT_BITS = 5,
  REGIONS = REGION_BITS - SMALLEST_SLOT_BITS + 1,
  /// A deleted slot is not reused until this many bytes of its region have been deleted after it.
  QUARANTINE_BYTES = 1 << 18,
};

/// Lies at the start of each slot, directly before the block.
struct block_header {
  /// The low 32 bits are the requested size. `del` sets the sign bit, and stores the region's count
  /// of `deletions` in the 31 bits between, as a timestamp.
  int64_t size;
  /// The sites of `new` and `del`, as offsets from `__pins_site_origin` to keep the header small.
  int32_t made_at;
  int32_t deleted_at;
};

/// `sweep`, `used` and `mapped` are offsets from the start of the region: those of the next slot to
/// scan, of the first slot that was never allocated, and of the end of the mapped memory.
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

/// The address of the first region. Linux places its own mappings above the regions, even in a
/// 39-bit address space. A sanitized build needs another range: AddressSanitizer reserves that one.
#ifdef PINS_MAY_MEET_SANITIZER
static const uintptr_t checked_heap_base = UINT64_C(1) << 46;
#else
static const uintptr_t checked_heap_base = UINT64_C(1) << 36;
#endif

/// The index of the region that contains `pointer`; REGIONS or more if it is outside the heap.
static inline uintptr_t region_of(const void *pointer) {
  return ((uintptr_t)pointer - checked_heap_base) >> REGION_BITS;
}

static inline uintptr_t start_of(size_t region) {
  return checked_heap_base + (region << REGION_BITS);
}

static inline size_t slot_size_of(size_t region) {
  return (size_t)1 << ((region + SMALLEST_SLOT_BITS) % 64);
}

/// The region with the smallest slots that fit a header and `size` bytes.
static inline size_t region_for(uint64_t size) {
  uint64_t last_byte = (size + sizeof(struct block_header) - 1) | (slot_size_of(0) - 1);
  return 64 - (size_t)__builtin_clzll(last_byte) - SMALLEST_SLOT_BITS;
}

static inline struct block_header *header_of(const void *pointer) {
  return (struct block_header *)((uintptr_t)pointer & -slot_size_of(region_of(pointer)));
}

/// Whether `pointer` is in a slot that has ever been allocated, even if it is now deleted.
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
