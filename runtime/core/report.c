// The text of run-time errors, and the call trace.

#include "core/report.h"

#include "core/digits.h"
#include "core/system.h"

const struct pins_call *__pins_innermost_call;

/// The trace prints a cycle of up to LONGEST_PERIOD calls only once if it occurs at least
/// FEWEST_REPEATS times in a row.
enum { FEWEST_REPEATS = 3, LONGEST_PERIOD = 8, MOST_TRACE_LINES = 40 };

void __pins_say(const char *text) {
  __pins_write_error(text, length_of(text));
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

static void say_position(const struct pins_site *site) {
  __pins_say(site->file);
  __pins_say(":");
  __pins_say_number(site->line);
  __pins_say(":");
  __pins_say_number(site->column);
}

static void begin_line(const struct pins_site *site, const char *level) {
  if (site) {
    say_position(site);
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

static void say_call(const struct pins_call *call) {
  __pins_say("  in ");
  __pins_say(call->site && call->site->function ? call->site->function : "the program");
  if (call->site) {
    __pins_say(" at ");
    say_position(call->site);
  }
  __pins_say("\n");
}

/// Follows `count` caller links from `call`. Returns null if the list ends first.
static const struct pins_call *skip_calls(const struct pins_call *call, int64_t count) {
  for (; call && count > 0; --count)
    call = call->caller;
  return call;
}

/// How many times in a row the cycle of `period` calls that starts at `call` occurs.
static int64_t count_repeats(const struct pins_call *call, int64_t period) {
  int64_t matching = 0;
  for (const struct pins_call *outer = skip_calls(call, period); outer && outer->site == call->site;
       outer = outer->caller, call = call->caller)
    ++matching;
  return 1 + matching / period;
}

/// Writes one call, or a recursive cycle and how often it repeats. Returns the next call to write.
static const struct pins_call *say_calls(const struct pins_call *call) {
  for (int64_t period = 1; period <= LONGEST_PERIOD; ++period) {
    int64_t repeats = count_repeats(call, period);
    if (repeats < FEWEST_REPEATS)
      continue;
    for (int64_t step = 0; step < period; ++step)
      say_call(skip_calls(call, step));
    __pins_say("  ... the last ");
    if (period > 1)
      __pins_say_number(period);
    __pins_say(period > 1 ? " calls repeat " : "call repeats ");
    __pins_say_number(repeats - 1);
    __pins_say(" more times\n");
    return skip_calls(call, repeats * period);
  }
  say_call(call);
  return call->caller;
}

static void say_trace(void) {
  const struct pins_call failing = {__pins_innermost_call, error_site};
  const struct pins_call *call = &failing;
  __pins_say("call trace, innermost first:\n");
  for (int lines = 0; call && lines < MOST_TRACE_LINES; ++lines)
    call = say_calls(call);

  int64_t rest = 0;
  for (; call; call = call->caller)
    ++rest;
  if (rest > 0) {
    __pins_say("  ... and ");
    __pins_say_number(rest);
    __pins_say(" more\n");
  }
}

void __pins_end_error(void) {
  __pins_say("\n");
  if (error_site && error_site->function)
    say_trace();
  __pins_terminate(1);
}
