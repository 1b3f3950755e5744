// Large blocks, and growing the heap.

#include "heap/heap.h"

#include "core/report.h"

struct pins_heap __pins_heap;

enum {
  /// This much stays mapped after the last block, so that writing past its end does not fault.
  /// `__pins_open_reserve` makes half of it usable.
  SLACK_BYTES = 1 << 20,
  FIRST_STACK_BYTES = 1 << 16,
};

static const int64_t largest_block = INT64_C(1) << 40;
static size_t mapped_bytes;

void __pins_fail_new(int64_t size, const struct pins_site *site) {
  __pins_begin_error(site);
  __pins_say(size < 0 ? "cannot make a block of a negative size: "
                      : "out of memory: no room for a block of ");
  __pins_say_bytes(size);
  __pins_end_error();
}

/// Maps the first `size` bytes of the heap, at an address with a large unused region above it.
static char *map_heap_start(size_t size) {
  // Nothing else is mapped near these addresses. The second is for a 39-bit address space.
  char *base = __pins_map((void *)(UINT64_C(1) << 45), size);
  return base ? base : __pins_map((void *)(UINT64_C(1) << 35), size);
}

static size_t round_up(size_t size, size_t unit) {
  return (size + unit - 1) / unit * unit;
}

/// Makes `needed` bytes usable. Returns false if the system has no more memory.
static bool grow_heap(size_t needed) {
  struct pins_heap *heap = &__pins_heap;
  size_t total = round_up(needed + needed / 16 + SLACK_BYTES, HUGE_PAGE_BYTES);
  size_t added = total - mapped_bytes;
  char *fresh = heap->base ? __pins_map(heap->base + mapped_bytes, added) : map_heap_start(total);
  if (!fresh)
    return false;
  void *marks = heap->base ? __pins_remap(heap->marks, mapped_bytes / GRANULE, total / GRANULE)
                           : __pins_map(NULL, total / GRANULE);
  if (!marks) {
    __pins_unmap(fresh, added);
    return false;
  }
  if (total > 2 * (size_t)HUGE_PAGE_BYTES && added <= MOST_HUGE_BYTES)
    __pins_prefer_huge_pages(fresh, added);
  heap->base = fresh - mapped_bytes;
  heap->marks = marks;
  heap->usable = total - SLACK_BYTES;
  mapped_bytes = total;
  return true;
}

/// Rounds `*size` up to the block size of its size class, and returns that class.
static size_t classify(size_t *size) {
  if (*size <= LARGEST_SMALL_BLOCK) {
    *size = round_up(*size == 0 ? 1 : *size, GRANULE);
    return *size / GRANULE;
  }
  size_t size_class = LARGEST_SMALL_BLOCK / GRANULE;
  size_t power = LARGEST_SMALL_BLOCK;
  for (; 2 * power < *size; power *= 2)
    size_class += 4;
  size_t quarter = power / 4;
  *size = round_up(*size, quarter);
  return size_class + (*size - power) / quarter;
}

void *__pins_try_new(int64_t size) {
  struct pins_heap *heap = &__pins_heap;
  if (size < 0 || size > largest_block)
    return NULL;
  size_t rounded = (size_t)size;
  size_t size_class = classify(&rounded);

  struct free_stack *stack = &heap->free[size_class];
  size_t dirty = round_up((size_t)size, GRANULE);
  char *block = NULL;
  if (stack->count > 0) {
    block = stack->blocks[--stack->count];
  } else {
    // Do not clear newly mapped memory: it is zero already, and costs nothing until it is touched.
    if (dirty > mapped_bytes - heap->used)
      dirty = mapped_bytes - heap->used;
    if (heap->used + rounded > heap->usable && !grow_heap(heap->used + rounded))
      return NULL;
    block = heap->base + heap->used;
    heap->used += rounded;
  }
  set_mark(block, size_class);
  return __builtin_memset(block, 0, dirty);
}

void __pins_open_reserve(void) {
  if (mapped_bytes > 0)
    __pins_heap.usable = mapped_bytes - SLACK_BYTES / 2;
}

void *__pins_new_slowly(int64_t size, const struct pins_site *site) {
  void *block = __pins_try_new(size);
  if (!block)
    __pins_fail_new(size, site);
  return block;
}

bool __pins_grow_free_stack(struct free_stack *stack) {
  size_t old_bytes = stack->capacity * sizeof(void *);
  size_t new_bytes = old_bytes ? 2 * old_bytes : FIRST_STACK_BYTES;
  void *blocks = old_bytes ? __pins_remap((void *)stack->blocks, old_bytes, new_bytes)
                           : __pins_map(NULL, new_bytes);
  if (!blocks)
    return false;
  stack->blocks = (void **)blocks;
  stack->capacity = new_bytes / sizeof(void *);
  return true;
}

void *__pins_new_in_chain(void **chain, int64_t size, const struct pins_site *site) {
  void **link = (void **)__pins_new(size + (int64_t)sizeof(void *), site);
  *link = *chain;
  *chain = (void *)link;
  return (void *)(link + 1);
}

void __pins_delete_chain(void **chain) {
  // A deleted block keeps its contents until the next `new`.
  for (void **link = (void **)*chain; link; link = (void **)*link)
    __pins_delete((void *)link);
}
