#include "Habits.h"

#include "Lines.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Regex.h"

using llvm::StringRef;

namespace pins::judge {

/// An exit status keeps only the lowest eight bits.
constexpr int64_t Statuses = 256;

std::vector<std::pair<StringRef, std::string>> numbersWithLeads(StringRef text) {
  // No result follows so long a lead, and a line that is full of numbers would take too long.
  constexpr ptrdiff_t LongestLead = 200;
  std::vector<std::pair<StringRef, std::string>> found;
  for (StringRef line : linesOf(text))
    for (StringRef number : numbersIn(line))
      if (ptrdiff_t column = number.begin() - line.begin(); column <= LongestLead)
        found.emplace_back(number, shapeOf(line.take_front(column)));
  std::ranges::reverse(found);
  return found;
}

std::optional<StringRef> NumberPlace::read(const ProcessResult &run) const {
  size_t later = 0;
  for (const auto &[number, itsLead] : numbersWithLeads(isInErrors ? run.errors : run.output))
    if (itsLead == lead && later++ == laterMatches)
      return number;
  return std::nullopt;
}

std::string Channel::wrap(const std::string &program) const {
  if (wrapper.empty())
    return program;
  std::string renamed = replaceAll(StringRef(program).drop_back(), "main", "test");
  return replaceAll(wrapper, "PROGRAM", renamed);
}

size_t Channel::extraLines() const {
  return wrapper.empty() ? 0 : linesOf(wrapper).size() - 1;
}

std::vector<StringRef> Habits::messagesIn(const ProcessResult &run) const {
  std::vector<StringRef> messages;
  for (StringRef stream : {StringRef(run.errors), StringRef(run.output)})
    for (StringRef line : linesOf(stream))
      if (!line.trim().empty() && !noiseShapes.contains(shapeOf(line)))
        messages.push_back(line);
  return messages;
}

/// Matches the text that has the shape of `line`.
static std::string patternFor(StringRef line) {
  return replaceAll(llvm::Regex::escape(shapeOf(line)), "#", "(-?[0-9]+|#)");
}

/// The noise that ends the output may start in the middle of a line, as in "42EXIT CODE: 0". It is
/// removed first, since a result that is a bare number would also match the program's first line.
StringRef Habits::outputOfProgram(StringRef output) const {
  llvm::ArrayRef<std::string> noise = outputNoise;
  llvm::SmallVector<StringRef> matches;
  for (; !noise.empty(); noise = noise.drop_back()) {
    if (noise.back().empty())
      continue;
    StringRef ended = output.rtrim("\r\n");
    StringRef last = ended.substr(ended.rfind('\n') + 1);
    if (!llvm::Regex(patternFor(noise.back()) + "$").match(last, &matches))
      break;
    output = ended.drop_back(matches.front().size());
  }
  for (const std::string &line : noise) {
    auto [first, rest] = output.split('\n');
    if (shapeOf(first.rtrim('\r')) == shapeOf(line))
      output = rest;
  }
  return output;
}

static bool anyContains(llvm::ArrayRef<StringRef> lines, StringRef word) {
  return llvm::any_of(
      lines, [&](StringRef line) { return StringRef(shapeOf(line)).contains_insensitive(word); });
}

bool Habits::isRefusal(const ProcessResult &run) const {
  std::vector<StringRef> messages = messagesIn(run);
  bool onlyWarns = anyContains(messages, "warning") && !anyContains(messages, "error");
  switch (refusalSign) {
  case RefusalSign::Status:
    if (refusingStatuses.contains(run.status))
      return !messages.empty() || !explainsRefusals;
    return run.status != acceptingStatus && !exitsWithResult;
  case RefusalSign::AnyMessage:
    return !messages.empty() && !onlyWarns;
  case RefusalSign::ErrorStream:
    return !run.errors.empty() && !onlyWarns;
  case RefusalSign::Word:
    return anyContains(messages, refusingWord) && !onlyWarns;
  }
  return false;
}

bool Habits::hasStoppedWithMessage(const ProcessResult &run) const {
  std::vector<StringRef> lines = linesOf(run.output);
  bool hasEndedAsUsual = !outputNoise.empty() && !lines.empty() &&
                         shapeOf(lines.back()) == shapeOf(outputNoise.back());
  return hasSteadyNoise && !hasEndedAsUsual && !messagesIn(run).empty();
}

bool Habits::hasRunOutOfMemory(const ProcessResult &run) const {
  constexpr std::array Reports{"OutOfMemory", "out of memory",          "MemoryError",
                               "bad_alloc",   "Cannot allocate memory", "insufficient memory"};
  return llvm::any_of(messagesIn(run), [&](StringRef line) {
    return shapeOf(line) == memoryMessage || llvm::any_of(Reports, [&](StringRef report) {
             return line.contains_insensitive(report);
           });
  });
}

std::optional<std::string> Habits::resultIn(const ProcessResult &run) const {
  if (!channel)
    return std::nullopt;
  if (!channel->place)
    return isRefusal(run) ? std::nullopt : std::optional(std::to_string(run.status));
  std::optional<StringRef> number = channel->place->read(run);
  return number ? std::optional(number->str()) : std::nullopt;
}

bool Habits::hasExitedWith(int64_t result, const ProcessResult &run) const {
  return exitsWithResult && run.status == result % Statuses && !run.hasCrashed();
}

std::string Habits::shown(int64_t result) const {
  return std::to_string(channel && !channel->place ? result % Statuses : result);
}

} // namespace pins::judge
