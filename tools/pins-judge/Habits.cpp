#include "Habits.h"

#include "Lines.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Regex.h"

using llvm::StringRef;

namespace pins::judge {

std::optional<StringRef> NumberPlace::read(const ProcessResult &run) const {
  size_t later = 0;
  std::vector<StringRef> lines = linesOf(isInErrors ? run.errors : run.output);
  for (StringRef line : llvm::reverse(lines)) {
    std::vector<StringRef> numbers = numbersIn(line);
    if (position < numbers.size() && shapeOf(line) == shape && later++ == laterLines)
      return numbers[position];
  }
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
  return replaceAll(llvm::Regex::escape(shapeOf(line)), "#", "(-?[0-9]+|#)") + "\r?";
}

/// The noise that ends the output may start in the middle of a line, as in "42EXIT CODE: 0".
StringRef Habits::outputOfProgram(StringRef output) const {
  llvm::ArrayRef<std::string> noise = outputNoise;
  llvm::SmallVector<StringRef> matches;
  for (; !noise.empty(); noise = noise.drop_front()) {
    auto [first, rest] = output.split('\n');
    if (shapeOf(first.rtrim('\r')) != shapeOf(noise.front()))
      break;
    output = rest;
  }
  for (; !noise.empty(); noise = noise.drop_back()) {
    StringRef ended = output.rtrim('\n');
    StringRef last = ended.substr(ended.rfind('\n') + 1);
    if (!noise.back().empty() && llvm::Regex(patternFor(noise.back()) + "$").match(last, &matches))
      output = ended.drop_back(matches.front().size());
  }
  return output;
}

bool Habits::isRefusal(const ProcessResult &run) const {
  std::vector<StringRef> messages = messagesIn(run);
  switch (refusalSign) {
  case RefusalSign::Status:
    if (refusingStatuses.contains(run.status))
      return !messages.empty() || !explainsRefusals;
    return run.status != acceptingStatus && !exitsWithResult;
  case RefusalSign::AnyMessage:
    return !messages.empty();
  case RefusalSign::ErrorStream:
    return !run.errors.empty();
  case RefusalSign::FirstWord:
    return llvm::any_of(messages,
                        [&](StringRef line) { return shapeOf(line).starts_with(refusingWord); });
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

std::string Habits::shown(int64_t result) const {
  constexpr int64_t Statuses = 256;
  return std::to_string(channel && !channel->place ? result % Statuses : result);
}

} // namespace pins::judge
