#include "Smith/Miniatures/Miniature.h"

#include "Smith/Evaluator.h"
#include "Smith/Miniatures/Editing.h"
#include "Smith/Nodes.h"
#include "Smith/Printer.h"

#include <numeric>
#include <sstream>

namespace smith {

constexpr int64_t Fuel = 2'000;
constexpr size_t LongestPleasantLine = 90;

/// Not every language can write an empty branch or loop.
static bool hasEmptyBody(Program &program) {
  bool found = false;
  forEachBlock(program, [&](Block &block) {
    for (const Stmt &stmt : block)
      found |= stmt.kind != StmtKind::Assign && stmt.body.empty();
  });
  return found;
}

std::optional<Miniature> makeMiniature(Program program, const Rules &rules) {
  removeUnused(program);
  Features features = featuresOf(program);
  if (hasEmptyBody(program) || !std::ranges::includes(rules.features, features))
    return std::nullopt;

  auto owned = std::make_unique<Program>(std::move(program));
  const Function &main = owned->functions.back();
  Expr start = call(main, std::vector(main.parameters.size(), constant(0)));
  Auditor auditor(features.contains(Feature::LargeNumbers) ? rules.language.largest()
                                                           : LargestSmallNumber);
  std::optional<int64_t> result =
      Evaluator(rules.language, *owned).tryToAudit(start, auditor, Fuel);
  if (!result || *result < 0)
    return std::nullopt;
  Texts declarations = rules.language.printDeclarations(*owned);
  return Miniature{std::move(owned), std::move(declarations), *result, std::move(features),
                   auditor.values()};
}

static std::string withoutIndentation(const std::string &line) {
  return line.substr(std::min(line.find_first_not_of(' '), line.size()));
}

static std::string joined(const std::string &first, const std::string &second) {
  std::string rest = withoutIndentation(second);
  bool touches = first.empty() || rest.empty() || first.ends_with('(') || rest.starts_with(')');
  return first + (touches ? "" : " ") + rest;
}

static size_t indentationOf(const std::string &line) {
  return line.size() - withoutIndentation(line).size();
}

/// Puts the block that opens on the line at `first` onto that line, with the line that closes it.
/// Returns false if there is no such block, or if the line would get too long.
static bool foldBlock(Texts &lines, size_t first) {
  size_t last = first + 1;
  while (last < lines.size() && indentationOf(lines[last]) > indentationOf(lines[first]))
    ++last;
  if (last == first + 1)
    return false;
  auto begin = lines.begin() + static_cast<ptrdiff_t>(first);
  auto end = lines.begin() + static_cast<ptrdiff_t>(std::min(last + 1, lines.size()));
  std::string folded = std::accumulate(begin + 1, end, *begin, joined);
  if (folded.size() > LongestPleasantLine)
    return false;
  *begin = folded;
  lines.erase(begin + 1, end);
  return true;
}

/// Short blocks take one line.
static Texts linesOf(const std::string &declaration) {
  Texts lines;
  std::istringstream stream(declaration);
  for (std::string line; std::getline(stream, line);)
    if (!withoutIndentation(line).empty())
      lines.push_back(line);
  for (size_t index = 0; index < lines.size();)
    if (!foldBlock(lines, index))
      ++index;
  return lines;
}

std::string Miniature::text(size_t mostLines) const {
  Texts lines;
  for (const std::string &declaration : declarations)
    std::ranges::move(linesOf(declaration), std::back_inserter(lines));

  auto widthIfJoined = [&](size_t index) {
    return joined(lines[index], lines[index + 1]).size();
  };
  while (lines.size() > std::max<size_t>(mostLines, 1)) {
    size_t shortest = 0;
    for (size_t index = 1; index + 1 < lines.size(); ++index)
      if (widthIfJoined(index) < widthIfJoined(shortest))
        shortest = index;
    lines[shortest] = joined(lines[shortest], lines[shortest + 1]);
    lines.erase(lines.begin() + static_cast<ptrdiff_t>(shortest) + 1);
  }
  return join(lines, "\n") + "\n";
}

} // namespace smith
