#include "Driver/Course/Difference.h"

#include "Basic/Text.h"

#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/FormatVariadic.h"

using llvm::StringRef;

namespace pins {

constexpr size_t ContextLines = 2;
constexpr size_t MostLines = 8;
constexpr size_t MostLineBytes = 200;

static std::string listLines(llvm::ArrayRef<StringRef> lines, size_t begin, size_t end, char mark) {
  std::string text;
  for (size_t index = begin; index < std::min(end, begin + MostLines); ++index) {
    StringRef line = lines[index];
    StringRef remark = line.size() > MostLineBytes ? "..." : "";
    if (mark != ' ' && line.ends_with(" "))
      remark = "(ends in a space)";
    text += llvm::formatv("  {0} {1,4} | {2}{3}\n", mark, index + 1,
                          printableLines(line.take_front(MostLineBytes)), remark);
  }
  if (end > begin + MostLines)
    text += llvm::formatv("  {0}      | ... and {1}\n", mark,
                          counted(end - begin - MostLines, "more line"));
  return text;
}

/// For two texts with equally many lines: lists each run of lines that differ, without the equal
/// lines between the runs.
static std::string listChangedLines(llvm::ArrayRef<StringRef> wanted,
                                    llvm::ArrayRef<StringRef> given) {
  std::string text;
  size_t runs = 0;
  for (size_t begin = 0; begin < wanted.size(); ++begin) {
    size_t end = begin;
    while (end < wanted.size() && wanted[end] != given[end])
      ++end;
    if (end > begin && ++runs <= MostLines)
      text += listLines(wanted, begin, end, '-') + listLines(given, begin, end, '+');
    begin = end;
  }
  return runs > MostLines
             ? text + "  ... and " + counted(runs - MostLines, "more difference") + "\n"
             : text;
}

std::string describeDifference(StringRef expected, StringRef actual) {
  llvm::SmallVector<StringRef> wanted;
  llvm::SmallVector<StringRef> given;
  if (!expected.empty())
    expected.split(wanted, '\n');
  if (!actual.empty())
    actual.split(given, '\n');

  size_t first = std::ranges::mismatch(wanted, given).in1 - wanted.begin();
  size_t wantedEnd = wanted.size();
  size_t givenEnd = given.size();
  for (; wantedEnd > first && givenEnd > first && wanted[wantedEnd - 1] == given[givenEnd - 1];
       --wantedEnd)
    --givenEnd;
  std::string context = listLines(wanted, first - std::min(first, ContextLines), first, ' ');
  if (wantedEnd == givenEnd)
    return context + listChangedLines(wanted, given);
  return context + listLines(wanted, first, wantedEnd, '-') +
         listLines(given, first, givenEnd, '+');
}

} // namespace pins
