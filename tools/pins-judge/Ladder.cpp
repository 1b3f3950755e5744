#include "Ladder.h"

#include "Lines.h"

#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace pins::judge {

std::string Entry::get(const std::string &attribute) const {
  auto found = attributes.find(attribute);
  return found == attributes.end() ? "" : found->second;
}

std::vector<Entry> Ladder::probesFor(const std::string &role) const {
  std::vector<Entry> found;
  llvm::copy_if(probes, std::back_inserter(found),
                [&](const Entry &probe) { return probe.has(role); });
  return found;
}

std::optional<Phase> findPhase(StringRef name) {
  auto phase = static_cast<Phase>(llvm::find(PhaseNames, name) - PhaseNames.begin());
  return phase <= Phase::Running ? std::optional(phase) : std::nullopt;
}

static std::vector<Entry> parseEntries(StringRef text) {
  std::vector<Entry> entries;
  for (StringRef line : linesOf(text)) {
    if (line.consume_front("    ")) {
      std::string code = replaceAll(replaceAll(line, "<HT>", "\t"), "<CR>", "\r");
      entries.back().program += code + "\n";
    } else if (line.consume_front("  ")) {
      for (StringRef attribute : llvm::split(line, "; ")) {
        auto [key, value] = attribute.split(' ');
        entries.back().attributes[key.str()] = value;
      }
    } else if (!line.empty() && !line.starts_with("#")) {
      auto [name, title] = line.split(": ");
      entries.push_back({name.str(), title.str(), {}, ""});
    }
  }
  return entries;
}

static Test testFrom(const Entry &entry, Phase phase) {
  Test test;
  test.name = entry.name;
  test.phase = phase;
  test.statement = entry.title;
  test.rule = entry.get("rule");
  test.isOpen = entry.has("open");
  test.program = entry.program;
  test.isValid = !entry.has("refused");
  if (test.isValid)
    test.result = std::stoll(entry.get("gives"));
  test.topic = entry.has("topic") ? entry.get("topic") : entry.name;
  test.sign = entry.get("sign");
  test.after = entry.get("after");
  test.unless = entry.get("unless");
  return test;
}

std::optional<Ladder> loadLadder(StringRef language) {
  Ladder ladder;
  for (auto [path, text] : ladderFiles()) {
    auto [folder, name] = path.split('/');
    if (folder != language)
      continue;
    // The name is "probes.txt", or like "1-tokens.txt".
    std::optional<Phase> phase = findPhase(name.split('.').first.split('-').second);
    for (const Entry &entry : parseEntries(text)) {
      if (phase)
        ladder.tests.push_back(testFrom(entry, *phase));
      else
        ladder.probes.push_back(entry);
    }
  }
  if (ladder.probes.empty())
    return std::nullopt;

  const Entry &heading = ladder.probes.front();
  ladder.languageName = heading.title;
  for (Test &test : ladder.tests)
    if (!test.isOpen)
      test.rule = "the definition of " + ladder.languageName + ", " + test.rule;
  std::string extensions = heading.get("extensions");
  for (StringRef extension : llvm::split(extensions, ' '))
    ladder.extensions.push_back(extension.str());
  return ladder;
}

} // namespace pins::judge
