// The common cases of `new` and `del`. Optimised programs have them inlined.

#include "heap/heap.h"

void *__pins_new(int64_t size, const struct pins_site *site) {
  struct pins_heap *heap = &__pins_heap;
  if (UNLIKELY(size <= 0 || size > LARGEST_SMALL_BLOCK))
    return __pins_new_slowly(size, site);

  size_t granules = ((size_t)size + GRANULE - 1) / GRANULE;
  size_t rounded = granules * GRANULE;
  struct free_stack *stack = &heap->free[granules];
  char *block = NULL;
  if (stack->count > 0) {
    block = stack->blocks[--stack->count];
  } else if (LIKELY(heap->used + rounded <= heap->usable)) {
    block = heap->base + heap->used;
    heap->used += rounded;
  } else {
    return __pins_new_slowly(size, site);
  }
  set_mark(block, granules);
  return __builtin_memset(block, 0, rounded);
}

void __pins_delete(void *block) {
  size_t size_class = mark_at(block);
  if (UNLIKELY(size_class == 0))
    return;
  struct free_stack *stack = &__pins_heap.free[size_class];
  if (UNLIKELY(stack->count == stack->capacity) && !__pins_grow_free_stack(stack))
    return;
  set_mark(block, 0);
  stack->blocks[stack->count++] = block;
}

void *__pins_element_at(void *first, int64_t index, int64_t size) {
  return (void *)((uintptr_t)first + (uintptr_t)index * (uintptr_t)size);
}
