// Guesses where a program spends its time, so that the compiler spends its own there.

#pragma once

#include "Backend/Passes/Loops.h"

namespace pins {

/// False for a loop that only passes over an array, as to fill or to sum it, if it does so once in
/// the whole run, or beside a deeper nest of loops. A wrong guess costs only speed.
bool mayBeHot(const AnalysedLoop &at);

} // namespace pins
