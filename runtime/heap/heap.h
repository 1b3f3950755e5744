// The heap's state, shared by the slow paths in heap.c and the fast ones in heap_fast.c.
//
// Blocks are contiguous and have no headers, because real programs write past the ends of blocks
// and would corrupt them. The bookkeeping is stored apart: a *mark* byte for each 8-byte *granule*
// of the heap, and a stack of deleted blocks for each size class. A mark holds the size class of
// the live block that starts at its granule, or 0 if none does.

#pragma once

#include "core/system.h"

enum {
  GRANULE = 8,
  /// Up to this size, a block's size class is its number of granules. Above it, there are four
  /// classes from each power of two to the next.
  LARGEST_SMALL_BLOCK = 1024,
  SIZE_CLASSES = 256,
};

struct free_stack {
  void **blocks;
  size_t count;
  size_t capacity;
};

/// A struct helps type-based alias analysis: a store to a plain byte may alias any object.
struct block_mark {
  uint8_t size_class;
};

struct pins_heap {
  char *base;
  /// Offsets from `base`: the end of the last block, and the limit at which the heap must grow.
  size_t used;
  size_t usable;
  struct block_mark *marks;
  struct free_stack free[SIZE_CLASSES];
};

extern struct pins_heap __pins_heap;

/// The mark at `address`; 0 outside the heap.
static inline uint8_t mark_at(const void *address) {
  size_t offset = (uintptr_t)address - (uintptr_t)__pins_heap.base;
  return LIKELY(offset < __pins_heap.used && offset % GRANULE == 0)
             ? __pins_heap.marks[offset / GRANULE].size_class
             : 0;
}

static inline void set_mark(const void *address, size_t size_class) {
  __pins_heap.marks[((uintptr_t)address - (uintptr_t)__pins_heap.base) / GRANULE].size_class =
      (uint8_t)size_class;
}

/// Returns null if there is no memory.
void *__pins_try_new(int64_t size);
/// After a failed allocation, makes some reserved memory usable so that the program can handle it.
void __pins_open_reserve(void);
void *__pins_new_slowly(int64_t size, const struct pins_site *site);
/// Returns false if there is no memory.
bool __pins_grow_free_stack(struct free_stack *stack);

_Noreturn void __pins_fail_new(int64_t size, const struct pins_site *site);
