// The stack operations that are common in loops. Optimised programs have them inlined.

#include "values/layouts.h"

int64_t __pins_stack_depth(struct pins_stack *const *stack) {
  return *stack ? (*stack)->depth : 0;
}

int64_t __pins_stack_is_empty(struct pins_stack *const *stack) {
  return __pins_stack_depth(stack) == 0;
}

void *__pins_stack_element(struct pins_stack *const *stack, int64_t position) {
  return (*stack)->items + ((*stack)->depth - 1 - position) * (*stack)->container.type->size;
}

void *__pins_stack_push(struct pins_stack **stack, const struct pins_type *type) {
  struct pins_stack *contents = *stack;
  if (UNLIKELY(!contents || contents->container.references != 1 ||
               contents->depth == contents->capacity))
    contents = __pins_stack_make_room(stack, type);
  return contents->items + contents->depth++ * type->size;
}

void *__pins_stack_pop(struct pins_stack **stack, const struct pins_type *type,
                       const struct pins_site *site) {
  struct pins_stack *contents = *stack;
  if (UNLIKELY(!contents || contents->depth == 0))
    __pins_fail("cannot pop from an empty stack", site);
  if (UNLIKELY(contents->container.references != 1))
    contents = __pins_stack_make_room(stack, type);
  return contents->items + --contents->depth * type->size;
}

void __pins_stack_pop_into(void *result, struct pins_stack **stack, const struct pins_type *type,
                           const struct pins_site *site) {
  void *top = __pins_stack_pop(stack, type, site);
  __builtin_memcpy(result, top, (size_t)type->size);
  // The value has moved to `result`. Clear its old place, or the next push would release it again.
  if (type->release)
    __builtin_memset(top, 0, (size_t)type->size);
}
