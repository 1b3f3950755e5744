#include "core/call_trace.h"

#include "core/report.h"

const struct pins_call *__pins_innermost_call;

/// The trace prints a cycle of up to LONGEST_PERIOD calls only once if it occurs at least
/// FEWEST_REPEATS times in a row.
enum { FEWEST_REPEATS = 3, LONGEST_PERIOD = 24, MOST_TRACE_LINES = 40 };

static struct trace_entry next_entry(struct trace_entry entry) {
  if (entry.rest && *entry.rest)
    return (struct trace_entry){*entry.rest, entry.rest + 1, entry.next_record};
  const struct pins_call *record = entry.next_record;
  if (!record)
    return (struct trace_entry){NULL, NULL, NULL};
  uintptr_t bits = (uintptr_t)record->site;
  if (bits % 2 == 0)
    return (struct trace_entry){record->site, NULL, record->caller};
  const struct pins_site *const *sites = (const struct pins_site *const *)(bits - 1);
  return (struct trace_entry){sites[0], sites + 1, record->caller};
}

static bool is_operator(struct trace_entry entry) {
  return entry.site && !entry.site->function;
}

static struct trace_entry next_call(struct trace_entry entry) {
  do
    entry = next_entry(entry);
  while (is_operator(entry));
  return entry;
}

struct trace_entry __pins_skip_calls(struct trace_entry entry, int64_t count) {
  for (; count > 0; --count)
    entry = next_call(entry);
  return entry;
}

int64_t __pins_count_calls(struct trace_entry entry) {
  int64_t count = 0;
  for (; entry.site; entry = next_call(entry))
    ++count;
  return count;
}

void __pins_note_eager_operator(struct trace_entry entry) {
  entry = next_entry(entry);
  if (!is_operator(entry))
    entry = next_entry(entry);
  if (!is_operator(entry))
    return;
  __pins_begin_note(entry.site);
  __pins_say("both sides of this ");
  __pins_say_quoted(((const struct pins_operator *)entry.site)->spelling);
  __pins_say(" are always evaluated, so the left one does not guard the right one");
}

static void say_call(const struct pins_site *site) {
  __pins_say("  in ");
  __pins_say(site->function);
  __pins_say(" at ");
  __pins_say_position(site);
  __pins_say("\n");
}

/// How many times in a row the cycle of `period` calls that starts at `call` occurs.
static int64_t count_repeats(struct trace_entry call, int64_t period) {
  int64_t matching = 0;
  struct trace_entry outer = __pins_skip_calls(call, period);
  for (; outer.site == call.site; ++matching) {
    outer = next_call(outer);
    call = next_call(call);
  }
  return 1 + matching / period;
}

/// Writes one call, or a recursive cycle and how often it repeats. Returns the next call to write.
static struct trace_entry say_calls(struct trace_entry call) {
  for (int64_t period = 1; period <= LONGEST_PERIOD; ++period) {
    int64_t repeats = count_repeats(call, period);
    if (repeats < FEWEST_REPEATS)
      continue;
    for (int64_t step = 0; step < period; ++step)
      say_call(__pins_skip_calls(call, step).site);
    __pins_say("  ... the last ");
    if (period > 1)
      __pins_say_number(period);
    __pins_say(period > 1 ? " calls repeat " : "call repeats ");
    __pins_say_number(repeats - 1);
    __pins_say(" more times\n");
    return __pins_skip_calls(call, repeats * period);
  }
  say_call(call.site);
  return next_call(call);
}

void __pins_say_trace(struct trace_entry entry) {
  __pins_say("call trace, innermost first:\n");
  for (int lines = 0; entry.site && lines < MOST_TRACE_LINES; ++lines)
    entry = say_calls(entry);

  int64_t rest = __pins_count_calls(entry);
  if (rest > 0) {
    __pins_say("  ... and ");
    __pins_say_number(rest);
    __pins_say(" more\n");
  }
}
