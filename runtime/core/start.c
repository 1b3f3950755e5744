// The start and the end of a program.

#include "core/processor.h"
#include "core/report.h"
#include "core/system.h"

/// GUARD_BYTES of inaccessible memory lie below the stack. Stack probes touch every page of a large
/// frame, so an overflow always faults there.
enum { GUARD_BYTES = 1 << 16, SMALLEST_STACK = 1 << 16, MOST_SPARE_BYTES = 1 << 28 };

/// The stack size without --stack-size. It must equal the default of `LoweringOptions::stackSize`.
enum { DEFAULT_STACK = 1 << 28 };

static uintptr_t stack_guard;
static size_t stack_size;

void __pins_exit(int64_t status) {
  if (!__pins_try_flush())
    __pins_fail_output();
  __pins_terminate((int)(status & 0xFF));
}

void __pins_exit_failing(void) {
  __pins_exit(1);
}

void __pins_exit_succeeding(void) {
  __pins_exit(0);
}

void __pins_print_result(int64_t result) {
  __pins_put_text("EXIT CODE: ", NULL);
  __pins_put_int_line(result);
}

/// Whether the system refused a stack of the size that the program was compiled for.
static bool is_stack_reduced(void) {
  return stack_size < __pins_stack_size;
}

static void say_stack_is_reduced(void) {
  __pins_say("the system allows a stack of only ");
  __pins_say_number((int64_t)(stack_size >> 10));
  __pins_say("K, not ");
  __pins_say_number((int64_t)(__pins_stack_size >> 10));
  __pins_say("K");
}

static void explain_stack_overflow(void) {
  __pins_say("stack overflow\n");
  if (!is_stack_reduced()) {
    __pins_say("help: look for recursion that never ends, or compile with a larger --stack-size");
    return;
  }
  __pins_say("note: ");
  say_stack_is_reduced();
  __pins_say("\nhelp: look for recursion that never ends, or raise the limit on memory");
}

void __pins_handle_fault(uintptr_t address) {
  __pins_begin_error(NULL);
  if (address - stack_guard < GUARD_BYTES) {
    explain_stack_overflow();
  } else {
    __pins_say("invalid memory access at address ");
    __pins_say_address(address);
    __pins_say("\nhelp: --checks finds bad indices and misused blocks; a pointer that was made "
               "from a number is beyond it");
  }
  // The fault may have happened while the list of calls was being updated.
  __pins_innermost_call = NULL;
  __pins_end_error();
}

static void run_program(void) {
  __pins_exit(__pins_program());
}

/// Maps the guard and the stack, and sets `stack_size`. Under a memory limit, the size is halved
/// until the same amount again (at most MOST_SPARE_BYTES) is left for the heap.
static char *map_stack(void) {
  for (size_t wanted = __pins_stack_size; wanted >= SMALLEST_STACK; wanted /= 2) {
    stack_size = (wanted + GUARD_BYTES - 1) & -(size_t)GUARD_BYTES;
    size_t spare = stack_size < MOST_SPARE_BYTES ? stack_size : MOST_SPARE_BYTES;
    char *mapping = __pins_map_stack(GUARD_BYTES + stack_size + spare);
    if (mapping) {
      __pins_unmap(mapping + GUARD_BYTES + stack_size, spare);
      return mapping;
    }
  }
  __pins_fail("there is no memory for the stack", NULL);
}

/// The linker defines these symbols at the start and the end of .bss, the zero-initialised globals.
extern char __bss_start[], _end[];

static void use_huge_pages_for_globals(void) {
  uintptr_t start = ((uintptr_t)__bss_start + HUGE_PAGE_BYTES - 1) & -(uintptr_t)HUGE_PAGE_BYTES;
  uintptr_t end = (uintptr_t)_end & -(uintptr_t)HUGE_PAGE_BYTES;
  if (start < end && end - start <= MOST_HUGE_BYTES)
    __pins_prefer_huge_pages((void *)start, end - start);
}

void __pins_start(void) {
  __pins_examine_processor();
  use_huge_pages_for_globals();
  char *mapping = map_stack();
  // Most programs never need the default size, so a reduced default is reported only on overflow.
  if (is_stack_reduced() && __pins_stack_size != DEFAULT_STACK) {
    __pins_say("warning: ");
    say_stack_is_reduced();
    __pins_say("\n");
  }
  __pins_forbid(mapping, GUARD_BYTES);
  stack_guard = (uintptr_t)mapping;
  __pins_run_on_stack(run_program, mapping + GUARD_BYTES, stack_size);
}
