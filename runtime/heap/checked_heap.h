// The heap of --checks, which can tell from any pointer which block it belongs to.
//
// The heap is divided into address regions. All slots of a region have one size, a power of two. So
// masking a pointer gives the start of its slot, where a header records the block's size and
// whether the block was deleted. `new` scans a region repeatedly (each scan is a *sweep*) and
// reuses slots that were deleted long ago. Until then, a use after `del` is detected.
//
// A variable that a pointer could overrun or outlive is given a block too; see
// lib/CodeGen/GuardedVariables.h. That of a local variable is deleted when its function returns.

#pragma once

#include "core/system.h"

enum {
  REGION_BITS = 33,
  /// Region k holds slots of 2^(k + SMALLEST_SLOT_BITS) bytes.
  SMALLEST_SLOT_BITS = 5,
  REGIONS = REGION_BITS - SMALLEST_SLOT_BITS + 1,
  /// A deleted slot is not reused until this many bytes of its region have been deleted after it.
  QUARANTINE_BYTES = 1 << 18,
  /// The least room that is left after a variable, so that a pointer which skips some elements past
  /// its end does not land in the next one.
  GAP_AFTER_GLOBAL = 256,
  GAP_AFTER_LOCAL = 96,
};

/// Lies at the start of each slot, directly before the block.
struct block_header {
  /// The low 32 bits are the requested size. `del` sets the sign bit, and stores the region's count
  /// of `deletions` in the 31 bits between, as a timestamp.
  int64_t size;
  /// The sites of `new` and `del`, as offsets from `__pins_site_origin` to keep the header small.
  /// `made_at` is odd for a variable, and its site is then that of a `struct pins_variable`.
  int32_t made_at;
  union {
    int32_t deleted_at;
    /// While the block is live: how many bytes at its end are a variable's padding.
    int32_t padding;
  };
};

/// `sweep` and `mapped` are offsets from the start of the region: those of the next slot to scan,
/// and of the end of the mapped memory.
struct checked_region {
  size_t sweep;
  size_t mapped;
  /// How many slots have been deleted, and how many of those reused.
  size_t deletions;
  size_t reuses;
};
extern struct checked_region __pins_regions[REGIONS];
/// Every access reads these two, so they are stored in the form that takes the fewest instructions:
/// the address at which a region's allocated slots end, or 0, and the mask that finds a slot's
/// start.
extern uintptr_t __pins_region_ends[REGIONS];
extern uintptr_t __pins_slot_masks[REGIONS];
extern const struct pins_site __pins_site_origin;
/// The bytes that the local variables in this heap would take on the stack.
extern uint64_t __pins_guarded_bytes;

/// The address of the first region. Linux places its own mappings above the regions, even in a
/// 39-bit address space. A sanitized build needs another range: AddressSanitizer reserves that one.
#ifdef PINS_MAY_MEET_SANITIZER
static const uintptr_t checked_heap_base = UINT64_C(1) << 46;
#else
static const uintptr_t checked_heap_base = UINT64_C(1) << 36;
#endif

/// A pointer just past a block that fills its slot lies at the start of the next slot. So a pointer
/// belongs to the slot of the byte before it.
static inline uintptr_t byte_before(const void *pointer) {
  return (uintptr_t)pointer - 1;
}

/// The index of the region that `pointer` belongs to; REGIONS or more if it is outside the heap.
static inline uintptr_t region_of(const void *pointer) {
  return (byte_before(pointer) >> REGION_BITS) - (checked_heap_base >> REGION_BITS);
}

static inline uintptr_t start_of(size_t region) {
  return checked_heap_base + (region << REGION_BITS);
}

static inline size_t slot_size_of(size_t region) {
  return (size_t)1 << (region + SMALLEST_SLOT_BITS);
}

/// How many bytes of the region are in slots that have ever been allocated.
static inline size_t used_bytes_of(size_t region) {
  return __pins_region_ends[region] ? __pins_region_ends[region] - start_of(region) : 0;
}

/// The region with the smallest slots that fit a header and `size` bytes.
static inline size_t region_for(uint64_t size) {
  uint64_t last_byte = (size + sizeof(struct block_header) - 1) | (slot_size_of(0) - 1);
  return 64 - (size_t)__builtin_clzll(last_byte) - SMALLEST_SLOT_BITS;
}

/// Whether `pointer` is in a slot that has ever been allocated, even if it is now deleted.
static inline bool is_handed_out(const void *pointer) {
  uintptr_t region = region_of(pointer);
  return region < REGIONS && byte_before(pointer) < __pins_region_ends[region];
}

/// `pointer` must be handed out.
static inline struct block_header *header_of(const void *pointer) {
  return (struct block_header *)(byte_before(pointer) & __pins_slot_masks[region_of(pointer)]);
}

static inline bool is_reusable(const struct block_header *header, size_t region) {
  uint64_t age = (__pins_regions[region].deletions - ((uint64_t)header->size >> 32)) & INT32_MAX;
  return header->size < 0 && age > QUARANTINE_BYTES / slot_size_of(region);
}

static inline int32_t pack_site(const struct pins_site *site) {
  return site ? (int32_t)((uintptr_t)site - (uintptr_t)&__pins_site_origin) : 0;
}

static inline bool is_variable(const struct block_header *header) {
  return header->made_at & 1;
}

static inline void *mark_as_variable(void *block, const struct pins_variable *variable) {
  struct block_header *header = (struct block_header *)block - 1;
  header->size = variable->size + variable->padding;
  header->made_at = pack_site(&variable->site) | 1;
  header->padding = (int32_t)variable->padding;
  return block;
}

/// The `count` addresses from `start` on.
struct valid_range {
  uintptr_t start;
  uint64_t count;
};
/// Where an access of `size` bytes may start, in the block around `pointer`.
struct valid_range __pins_valid_range(const void *pointer, uint64_t size);

/// Returns null if there is no memory.
void *__pins_try_checked_new(int64_t size, const struct pins_site *site);
void *__pins_checked_new_slowly(int64_t size, const struct pins_site *site);
void *__pins_guard_slowly(const struct pins_variable *variable, int64_t gap);
_Noreturn void __pins_fail_delete(const void *block, const struct pins_site *site);
_Noreturn void __pins_fail_access(const void *pointer, const void *address, uint64_t size,
                                  const struct pins_site *site);
