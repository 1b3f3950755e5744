// Reads the list of calls in progress that a program keeps under --checks.

#pragma once

#include "core/runtime.h"

/// A position in the list. One record of the list may stand for several entries.
struct trace_entry {
  /// Null past the outermost call.
  const struct pins_site *site;
  /// The entries of the same record that come after this one, if it has an array of them.
  const struct pins_site *const *rest;
  const struct pins_call *next_record;
};

/// An entry for `site`, a place in the function that is running. The calls in progress follow it.
static inline struct trace_entry entry_at(const struct pins_site *site) {
  return (struct trace_entry){site, NULL, __pins_innermost_call};
}

/// Goes `count` calls outward.
struct trace_entry __pins_skip_calls(struct trace_entry entry, int64_t count);
/// The number of calls from `entry` outward, itself included.
int64_t __pins_count_calls(struct trace_entry entry);
/// Adds a note if `entry`, or the call that led to it, is to the right of an `&` or `|`.
void __pins_note_eager_operator(struct trace_entry entry);
/// Writes a line for each call from `entry` outward, with recursion folded.
void __pins_say_trace(struct trace_entry entry);
