// The text of run-time errors.

#include "core/report.h"

#include "core/call_trace.h"
#include "core/digits.h"
#include "core/system.h"

void __pins_say(const char *text) {
  __pins_write_error(text, length_of(text));
}

void __pins_say_quoted(const char *name) {
  __pins_say("'");
  __pins_say(name);
  __pins_say("'");
}

void __pins_say_number(int64_t number) {
  char text[MOST_DIGITS + 1] = {0};
  __pins_say(format_signed(text + MOST_DIGITS, number));
}

void __pins_say_bytes(int64_t count) {
  __pins_say_number(count);
  __pins_say(count == 1 ? " byte" : " bytes");
}

void __pins_say_address(uintptr_t address) {
  char text[MOST_DIGITS + 1] = {0};
  __pins_say("0x");
  __pins_say(format_unsigned(text + MOST_DIGITS, address, 16));
}

void __pins_say_position(const struct pins_site *site) {
  __pins_say(site->file);
  __pins_say(":");
  __pins_say_number(site->line);
  __pins_say(":");
  __pins_say_number(site->column);
}

static void begin_line(const struct pins_site *site, const char *level) {
  if (site) {
    __pins_say_position(site);
    __pins_say(": ");
  }
  __pins_say(level);
}

static const struct pins_site *error_site;

void __pins_begin_error(const struct pins_site *site) {
  (void)__pins_try_flush();
  error_site = site;
  begin_line(site, "error: ");
}

void __pins_begin_note(const struct pins_site *site) {
  __pins_say("\n");
  begin_line(site, "note: ");
}

void __pins_note_declaration(const struct pins_variable *variable) {
  __pins_begin_note(&variable->site);
  if (variable->name)
    __pins_say_quoted(variable->name);
  __pins_say(variable->name ? " is declared here" : "the string is written here");
}

void __pins_end_error(void) {
  bool has_trace = error_site && error_site->function;
  if (has_trace)
    __pins_note_eager_operator(entry_at(error_site));
  __pins_say("\n");
  if (has_trace)
    __pins_say_trace(entry_at(error_site));
  __pins_terminate(1);
}
