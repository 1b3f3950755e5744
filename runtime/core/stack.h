// The stack that the program runs on.

#pragma once

#include "core/runtime.h"

/// This much inaccessible memory lies below the stack. Stack probes touch every page of a large
/// frame, so an overflow always faults there.
enum { GUARD_BYTES = 1 << 16 };

struct program_stack {
  char *bottom;
  size_t size;
};
extern struct program_stack __pins_stack;

/// Whether the system refused a stack of the size that the program was compiled for.
static inline bool is_stack_reduced(void) {
  return __pins_stack.size < __pins_stack_size;
}

void __pins_say_stack_is_reduced(void);
/// `function` is the name of the one that ran out of stack, or null. If its own variables need most
/// of the stack, `is_to_blame` says so; otherwise a recursion around it may be named in its place.
_Noreturn void __pins_fail_stack(const char *function, bool is_to_blame);
