// A *miniature* is a short random program for judging other compilers. It prints nothing: its
// `main` returns a number. It uses only chosen features, and passes the `Auditor`.

#pragma once

#include "Smith/Language.h"
#include "Smith/Miniatures/Features.h"

#include <map>
#include <optional>

namespace smith {

/// What a miniature may be.
struct Rules {
  const Language &language;
  Features features;
};

/// It can be moved, but not copied: its tree has pointers into itself.
struct Miniature {
  std::unique_ptr<Program> program;
  /// The text of each top-level declaration.
  std::vector<std::string> declarations;
  /// What `main` returns. It is never negative.
  int64_t result = 0;
  Features features;
  /// The last value of each expression that was evaluated.
  std::map<const Expr *, int64_t> values;

  /// The source. It has at most `mostLines` lines, which may make them long.
  std::string text(size_t mostLines) const;
};

/// Evaluates `program`, whose last function is `main`. Returns nothing if it breaks the rules.
std::optional<Miniature> makeMiniature(Program program, const Rules &rules);

/// Returns nothing for a seed that finds no program within the rules.
std::optional<Miniature> generateMiniature(const Rules &rules, uint64_t seed);

} // namespace smith
