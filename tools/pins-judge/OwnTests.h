// The programs that a user adds with --tests.

#pragma once

#include "Ladder.h"

namespace pins::judge {

/// Reads the programs in `folder` and below it that have an extension of the ladder's language.
/// Throws `CannotJudge` if there is none, or if one has no expectation.
std::vector<Test> loadOwnTests(const std::string &folder, const Ladder &ladder);

} // namespace pins::judge
