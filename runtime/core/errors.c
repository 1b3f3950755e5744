// The run-time errors that generated code tests for.

#include "core/report.h"
#include "core/system.h"

void __pins_fail(const char *message, const struct pins_site *site) {
  __pins_begin_error(site);
  __pins_say(message);
  __pins_end_error();
}

void __pins_fail_division(const struct pins_site *site) {
  __pins_fail("division by zero", site);
}

void __pins_fail_nil(const struct pins_site *site) {
  __pins_fail("this follows a nil pointer; a null pointer points at nothing", site);
}

static void say_bad_index(int64_t index, int64_t first, int64_t length) {
  __pins_say("index ");
  __pins_say_number(index);
  __pins_say(" is out of range: ");
  if (length == 0) {
    __pins_say("there are no elements");
  } else {
    __pins_say("the length is ");
    __pins_say_number(length);
    __pins_say(", so the indices go from ");
    __pins_say_number(first);
    __pins_say(" to ");
    __pins_say_number(first + length - 1);
  }
}

void __pins_fail_index(int64_t index, int64_t first, int64_t length, const struct pins_site *site) {
  __pins_begin_error(site);
  say_bad_index(index, first, length);
  __pins_end_error();
}

void __pins_fail_index_of(int64_t index, int64_t first, int64_t length,
                          const struct pins_variable *variable, const struct pins_site *site) {
  __pins_begin_error(site);
  say_bad_index(index, first, length);
  __pins_note_declaration(variable);
  __pins_end_error();
}

void __pins_fail_output(void) {
  __pins_fail("cannot write the program's output", NULL);
}
