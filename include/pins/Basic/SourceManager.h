// The source files of a compilation, and the mapping from a span to its text, line and column.

#pragma once

#include "pins/Basic/Span.h"

#include "llvm/ADT/StringRef.h"

#include <deque>
#include <string>
#include <vector>

namespace pins {

/// How a tab counts in column numbers. Each language's definition has a rule of its own.
struct TabRule {
  unsigned width = 8;
  /// Whether a tab moves to the next multiple of `width`, or always adds `width`.
  bool hasStops = true;
};

class SourceFile {
public:
  SourceFile(std::string name, std::string text, Offset begin)
      : name_(std::move(name)), text_(std::move(text)), begin_(begin) {}

  llvm::StringRef name() const { return name_; }
  /// The decoded text. A zero byte follows it in memory.
  llvm::StringRef text() const { return text_; }
  llvm::StringRef text(Span span) const { return text().substr(span.begin - begin_, span.size()); }
  Span span() const { return {begin_, begin_ + static_cast<Offset>(text_.size())}; }

  /// Columns count characters, not bytes. Takes constant time, however long the line is.
  Position position(Offset offset) const;
  void setTabRule(TabRule rule);

private:
  Position advance(Position position, llvm::StringRef text) const;

  std::string name_;
  std::string text_;
  Offset begin_;
  TabRule tabs_;
  /// The line and column at regular byte intervals, so that `position` scans only from the nearest
  /// one. Filled on demand: a correct program may never need it.
  mutable std::vector<Position> milestones_;
};

class SourceManager {
public:
  /// Decodes `bytes` and stores them as a file. Returns null if they exceed the size limit.
  SourceFile *add(std::string name, std::string bytes);

  /// Returns the file that holds `offset`, which must come from a valid span.
  const SourceFile &fileAt(Offset offset) const;
  llvm::StringRef text(Span span) const { return fileAt(span.begin).text(span); }
  Position position(Offset offset) const { return fileAt(offset).position(offset); }

  const std::deque<SourceFile> &files() const { return files_; }

private:
  std::deque<SourceFile> files_;
};

} // namespace pins
