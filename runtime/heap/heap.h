// The heap's state, shared by the slow paths in heap.c and the fast ones in heap_fast.c.
//
// Blocks lie one after another with nothing between them, because real programs write past their
// ends. All bookkeeping is elsewhere: a byte for each 8 bytes of heap that tells whether a live
// block starts there, and a stack of deleted blocks for each class of sizes.

#pragma once

#include "core/system.h"

enum {
  GRANULE = 8,
  /// Up to this size the class is the number of granules. Above it there are four to a doubling.
  LARGEST_SMALL_BLOCK = 1024,
  SIZE_CLASSES = 256,
};

struct free_stack {
  void **blocks;
  size_t count;
  size_t capacity;
};

/// Wrapped in a struct so that the optimiser knows a store to it from a store to anything else.
struct block_mark {
  uint8_t size_class;
};

struct pins_heap {
  char *base;
  /// How many bytes have ever been handed out, and how many can be before more must be mapped.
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
/// Lets the program use some memory that was kept back, to deal with a shortage.
void __pins_open_reserve(void);
void *__pins_new_slowly(int64_t size, const struct pins_site *site);
/// Returns false if there is no memory for that.
bool __pins_grow_free_stack(struct free_stack *stack);

_Noreturn void __pins_fail_new(int64_t size, const struct pins_site *site);
