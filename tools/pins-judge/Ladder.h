// Reads the files of ladder/, which hold all that pins-judge knows of each language.
// ladder/README.md describes their format.

#pragma once

#include "Test.h"

#include <map>
#include <vector>

namespace pins::judge {

struct LadderFile {
  /// As in "pins21/1-tokens.txt".
  llvm::StringRef name;
  llvm::StringRef text;
};

std::vector<LadderFile> ladderFiles();

struct Entry {
  std::string name;
  std::string title;
  std::map<std::string, std::string> attributes;
  std::string program;

  bool has(const std::string &attribute) const { return attributes.contains(attribute); }
  /// Empty if it has no such attribute.
  std::string get(const std::string &attribute) const;
};

struct Ladder {
  /// As in PINS'21.
  std::string languageName;
  /// With their dots. The compiler is given files with the first one.
  std::vector<std::string> extensions;
  std::vector<Entry> probes;
  /// In the order of the phases. Empty for a language that has only probes.
  std::vector<Test> tests;

  /// The probes that have `role` as an attribute.
  std::vector<Entry> probesFor(const std::string &role) const;
};

/// `language` is as in --lang. Returns nothing if it is unknown.
std::optional<Ladder> loadLadder(llvm::StringRef language);

/// Returns nothing unless `name` is one of the six phases of a course.
std::optional<Phase> findPhase(llvm::StringRef name);

} // namespace pins::judge
