#include "Driver/UnifiedDiff.h"

#include "Basic/Text.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/FormatVariadic.h"

using llvm::StringRef;

namespace pins {

using Lines = llvm::ArrayRef<StringRef>;

static llvm::SmallVector<StringRef> splitLines(StringRef text) {
  llvm::SmallVector<StringRef> lines;
  while (!text.empty()) {
    auto [line, rest] = text.split('\n');
    lines.push_back(line.rtrim('\r'));
    text = rest;
  }
  return lines;
}

/// How many lines to skip of each text to get to the nearest line that they share. Fixes change few
/// lines at a time, so this looks only a short way ahead.
static std::pair<size_t, size_t> measureChange(Lines before, Lines after) {
  constexpr size_t MostLinesAhead = 100;
  for (size_t distance = 1; distance <= MostLinesAhead; ++distance) {
    for (size_t removed = 0; removed <= distance; ++removed) {
      size_t added = distance - removed;
      if (removed < before.size() && added < after.size() && before[removed] == after[added])
        return {removed, added};
    }
  }
  return {std::min(before.size(), MostLinesAhead / 2), std::min(after.size(), MostLinesAhead / 2)};
}

static std::string listLines(Lines lines, char mark) {
  std::string text;
  for (StringRef line : lines)
    text += mark + printableLines(line) + '\n';
  return text;
}

/// An empty range is named by the line before it.
static std::string describeRange(size_t skipped, size_t count) {
  return llvm::formatv("{0},{1}", count == 0 ? skipped : skipped + 1, count);
}

std::string unifiedDiff(StringRef name, StringRef before, StringRef after) {
  llvm::SmallVector<StringRef> oldLines = splitLines(before);
  llvm::SmallVector<StringRef> newLines = splitLines(after);
  std::string text = llvm::formatv("--- {0}\n+++ {0}\n", printable(name));
  Lines oldRest = oldLines;
  Lines newRest = newLines;
  while (!oldRest.empty() || !newRest.empty()) {
    std::pair<size_t, size_t> skipped{1, 1};
    if (oldRest.take_front() != newRest.take_front()) {
      auto [removed, added] = skipped = measureChange(oldRest, newRest);
      text += "@@ -" + describeRange(oldLines.size() - oldRest.size(), removed) + " +" +
              describeRange(newLines.size() - newRest.size(), added) + " @@\n";
      text +=
          listLines(oldRest.take_front(removed), '-') + listLines(newRest.take_front(added), '+');
    }
    oldRest = oldRest.drop_front(skipped.first);
    newRest = newRest.drop_front(skipped.second);
  }
  return text;
}

} // namespace pins
