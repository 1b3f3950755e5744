// `pinsc explore`: one web page with every stage of a compilation, and the start of a run.

#pragma once

#include "Build/Options.h"

namespace pins::explore {

/// A program with errors gets a page too.
struct Outcome {
  bool hasWrittenPage = false;
  bool hasErrors = false;
};

/// Writes the page to `options.output`, and shows the diagnostics. The run is left out if
/// `mostSteps` is 0.
Outcome writePage(const Options &options, unsigned mostSteps);

} // namespace pins::explore
