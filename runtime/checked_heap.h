// The heap of --checks, which can tell from any pointer which block it belongs to.
//
// Each region of addresses holds slots of one size, a power of two. So the slot around a pointer is
// found by masking the pointer, and its header says how large the block is and whether it lives.

#pragma once

#include "system.h"

enum {
  REGION_BITS = 33,
  /// Region k holds slots of 2^(k + SMALLEST_SLOT_BITS) bytes.
  SMALLEST_SLOT_BITS = 5,
  REGIONS = REGION_BITS - SMALLEST_SLOT_BITS + 1,
};

/// Stands at the start of a slot, and the block follows it.
struct block_header {
  /// The size that was asked for. Its complement, so a negative number, after `del`.
  int64_t size;
  /// Sites, as distances from a place in the executable: the header must stay small.
  int32_t made_at;
  int32_t deleted_at;
};

/// The regions start here, below everything that Linux maps unasked, also in 39 bits of addresses.
#if __has_feature(address_sanitizer)
static const uintptr_t checked_heap_base = UINT64_C(1) << 46;
#else
static const uintptr_t checked_heap_base = UINT64_C(1) << 36;
#endif

/// REGIONS or more for an address outside the heap.
static inline uintptr_t region_of(const void *pointer) {
  return ((uintptr_t)pointer - checked_heap_base) >> REGION_BITS;
}

static inline struct block_header *header_of(const void *pointer) {
  uintptr_t slot_mask = ~(uintptr_t)0 << ((region_of(pointer) + SMALLEST_SLOT_BITS) % 64);
  return (struct block_header *)((uintptr_t)pointer & slot_mask);
}

/// Returns null if there is no memory.
void *__pins_try_checked_new(int64_t size, const struct pins_site *site);
_Noreturn void __pins_fail_access(const void *pointer, const void *address, uint64_t size,
                                  const struct pins_site *site);
