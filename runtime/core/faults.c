// The reports of a stack overflow, and of any other access to memory that is not there.

#include "core/call_trace.h"
#include "core/function_table.h"
#include "core/report.h"
#include "core/stack.h"
#include "core/system.h"

/// With this many calls in progress, a recursion is taken to have filled the stack.
enum { DEEP_RECURSION = 100 };

void __pins_say_stack_is_reduced(void) {
  __pins_say("the system allows a stack of only ");
  __pins_say_number((int64_t)(__pins_stack.size >> 10));
  __pins_say("K, not ");
  __pins_say_number((int64_t)(__pins_stack_size >> 10));
  __pins_say("K");
}

static void say_overflow_help(void) {
  if (is_stack_reduced()) {
    __pins_begin_note(NULL);
    __pins_say_stack_is_reduced();
  }
  __pins_say("\nhelp: look for recursion that never ends, or ");
  __pins_say(is_stack_reduced() ? "raise the limit on memory\n"
                                : "compile with a larger --stack-size\n");
}

void __pins_fail_stack(const char *function, bool is_to_blame) {
  struct trace_entry innermost = __pins_skip_calls(entry_at(NULL), 1);
  // The innermost calls may be those of a helper. Halfway out, there is only the recursion.
  struct trace_entry blamed = innermost;
  int64_t depth = __pins_count_calls(innermost);
  if (depth >= DEEP_RECURSION && !is_to_blame) {
    blamed = __pins_skip_calls(innermost, depth / 2);
    function = blamed.site->function;
  }

  __pins_begin_error(blamed.site);
  __pins_say("stack overflow");
  if (function) {
    __pins_say(" in ");
    __pins_say_quoted(function);
  }
  __pins_note_eager_operator(blamed);
  say_overflow_help();
  if (innermost.site)
    __pins_say_trace(innermost);
  __pins_terminate(1);
}

/// The last drop is often a helper's, or the runtime's. So a recursive function that fills the
/// middle of the stack is named before the function whose `instruction` faulted.
static const char *find_overflowing_function(uintptr_t instruction) {
  const uintptr_t *bottom = (const uintptr_t *)__pins_stack.bottom;
  size_t quarter = __pins_stack.size / sizeof *bottom / 4;
  const struct function_entry *function =
      __pins_function_on_stack(bottom + 2 * quarter, bottom + 3 * quarter, true);
  if (!function)
    function = __pins_function_at(instruction);
  if (!function)
    function = __pins_function_on_stack(bottom, bottom + 4 * quarter, false);
  return function ? function->name : NULL;
}

static _Noreturn void fail_invalid_access(uintptr_t address) {
  __pins_begin_error(NULL);
  __pins_say("invalid memory access at address ");
  __pins_say_address(address);
  // Modules from the first release do not define the flag.
  if (&__pins_has_checks || __pins_innermost_call)
    __pins_say("\nhelp: look for a pointer that was made from a number, or that came from C");
  else
    __pins_say("\nhelp: --checks finds bad indices and misused pointers, unless they were made "
               "from a number");
  __pins_end_error();
}

void __pins_handle_fault(uintptr_t address, uintptr_t instruction) {
  uintptr_t guard = (uintptr_t)__pins_stack.bottom - GUARD_BYTES;
  if (address - guard >= GUARD_BYTES)
    fail_invalid_access(address);
  // A module from the first release may link a record into the list before it has written it.
  if ((uintptr_t)__pins_innermost_call - guard < GUARD_BYTES)
    __pins_innermost_call = NULL;
  // The innermost record shows how much of the stack the callers had left.
  bool had_room =
      (uintptr_t)__pins_innermost_call > (uintptr_t)__pins_stack.bottom + __pins_stack.size / 2;
  __pins_fail_stack(find_overflowing_function(instruction), had_room);
}
