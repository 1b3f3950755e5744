// The start and the end of a program.

#include "core/processor.h"
#include "core/report.h"
#include "core/stack.h"
#include "core/system.h"

enum { SMALLEST_STACK = 1 << 16, MOST_SPARE_BYTES = 1 << 28 };

/// The stack size without --stack-size. It must equal the default of `LoweringOptions::stackSize`.
enum { DEFAULT_STACK = 1 << 28 };

struct program_stack __pins_stack;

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

static void run_program(void) {
  __pins_exit(__pins_program());
}

/// Maps the stack and the guard below it. Under a memory limit, the size is halved until the same
/// amount again (at most MOST_SPARE_BYTES) is left for the heap.
static struct program_stack map_stack(void) {
  for (size_t wanted = __pins_stack_size; wanted >= SMALLEST_STACK; wanted /= 2) {
    size_t size = (wanted + GUARD_BYTES - 1) & -(size_t)GUARD_BYTES;
    size_t spare = size < MOST_SPARE_BYTES ? size : MOST_SPARE_BYTES;
    char *mapping = __pins_map_stack(GUARD_BYTES + size + spare);
    if (mapping) {
      __pins_unmap(mapping + GUARD_BYTES + size, spare);
      __pins_forbid(mapping, GUARD_BYTES);
      return (struct program_stack){mapping + GUARD_BYTES, size};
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
  __pins_stack = map_stack();
  // Most programs never need the default size, so a reduced default is reported only on overflow.
  if (is_stack_reduced() && __pins_stack_size != DEFAULT_STACK) {
    __pins_say("warning: ");
    __pins_say_stack_is_reduced();
    __pins_say("\n");
  }
  __pins_run_on_stack(run_program, __pins_stack.bottom, __pins_stack.size);
}
