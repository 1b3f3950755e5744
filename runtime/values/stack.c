// Growing, sharing and dropping stacks.

#include "values/layouts.h"

enum { SMALLEST_BYTES = 32 };

static void for_each_item(struct pins_stack *contents, void (*operation)(void *)) {
  for (int64_t index = 0; operation && index < contents->depth; ++index)
    operation(contents->items + index * contents->container.type->size);
}

struct pins_stack *__pins_stack_make_room(struct pins_stack **stack, const struct pins_type *type) {
  struct pins_stack *old = *stack;
  int64_t depth = __pins_stack_depth(stack);
  if (depth == INT32_MAX)
    __pins_fail("a stack cannot hold more than 2,147,483,647 items", NULL);
  bool is_shared = old && old->container.references > 1;
  int64_t capacity = (is_shared ? depth + depth / 4 : 2 * depth) + 1 + SMALLEST_BYTES / type->size;
  if (capacity > INT32_MAX)
    capacity = INT32_MAX;

  struct pins_stack *grown = __pins_new((int64_t)sizeof *grown + capacity * type->size, NULL);
  *grown = (struct pins_stack){{1, type, false}, depth, capacity};
  if (old)
    __builtin_memcpy(grown->items, old->items, (size_t)(depth * type->size));
  if (is_shared) {
    for_each_item(grown, type->retain);
    --old->container.references;
  } else {
    __pins_delete(old);
  }
  return *stack = grown;
}

void __pins_stack_retain(struct pins_stack **stack) {
  if (*stack)
    ++(*stack)->container.references;
}

void __pins_stack_release(struct pins_stack **stack) {
  struct pins_stack *contents = *stack;
  if (!contents || --contents->container.references > 0)
    return;
  for_each_item(contents, contents->container.type->release);
  __pins_delete(contents);
}
