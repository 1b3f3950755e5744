#include "Languages/Pins23/TestCollection.h"

#include "Basic/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace pins::pins23 {
namespace {

class CollectionReader {
public:
  CollectionReader(const SourceFile &file, DiagnosticEngine &diagnostics)
      : file_(file), diagnostics_(diagnostics), lines_(splitLines(file.text())) {}

  TestCollection read() && {
    if (llvm::none_of(lines_, [](StringRef line) { return line.starts_with("!code:"); })) {
      refuse(0, "no line starts with '!code:'")
          .help("if this is a plain program, use 'pinsc run' or 'pinsc PINS'");
      return {};
    }
    if (at("!compiler_flags:"))
      for (StringRef flag : llvm::split(takeValue(), ' '))
        if (!flag.empty())
          collection_.compilerFlags.push_back(flag.str());

    for (bool isValid = true; isValid && !atEnd();) {
      if (lines_[next_].trim().empty() || at("--"))
        ++next_;
      else
        isValid = readTest();
    }
    return std::move(collection_);
  }

private:
  bool atEnd() const { return next_ == lines_.size(); }
  bool at(StringRef marker) const { return !atEnd() && lines_[next_].starts_with(marker); }
  StringRef takeValue() { return lines_[next_++].split(':').second.trim(); }

  Span spanOf(size_t line) const {
    if (line >= lines_.size())
      return Span::at(file_.span().end);
    Offset begin =
        file_.span().begin + static_cast<Offset>(lines_[line].begin() - file_.text().begin());
    return {begin, begin + static_cast<Offset>(lines_[line].size())};
  }

  Diagnostic &refuse(size_t line, StringRef problem) {
    return diagnostics_.report(Diag::BadCollection, spanOf(line), problem);
  }

  /// The lines after the current one, up to either marker or the end of the file.
  std::string takeLinesUpTo(StringRef marker, StringRef otherMarker) {
    size_t first = ++next_;
    while (!atEnd() && !at(marker) && !at(otherMarker))
      ++next_;
    return llvm::join(llvm::ArrayRef(lines_).slice(first, next_ - first), "\n");
  }

  bool readTest() {
    CollectedTest test;
    bool isNamed = at("!name:");
    test.name = isNamed ? takeValue() : "";
    if (test.name.empty())
      test.name = "program " + std::to_string(collection_.tests.size() + 1);
    if (!at("!code:")) {
      refuse(next_, isNamed ? "'!code:' must come straight after '!name:'"
                            : "a test must start with '!name:' or '!code:'");
      return false;
    }

    size_t codeLine = next_;
    test.span = spanOf(codeLine);
    test.program = takeLinesUpTo("!expected:", "!failure:");
    if (atEnd()) {
      refuse(codeLine, "this test has no '!expected:' or '!failure:'");
      return false;
    }
    test.expectsFailure = at("!failure:");
    do
      test.expectations.push_back(takeLinesUpTo("!end", "!or:"));
    while (at("!or:"));
    if (!atEnd())
      ++next_;
    collection_.tests.push_back(std::move(test));
    return true;
  }

  const SourceFile &file_;
  DiagnosticEngine &diagnostics_;
  std::vector<StringRef> lines_;
  size_t next_ = 0;
  TestCollection collection_;
};

} // namespace

std::vector<StringRef> splitLines(StringRef text) {
  std::vector<StringRef> lines;
  while (!text.empty()) {
    lines.push_back(text.take_until([](char c) { return c == '\r' || c == '\n'; }));
    text = text.drop_front(lines.back().size());
    text = text.substr(text.starts_with("\r\n") ? 2 : 1);
  }
  return lines;
}

TestCollection readCollection(const SourceFile &file, DiagnosticEngine &diagnostics) {
  return CollectionReader(file, diagnostics).read();
}

} // namespace pins::pins23
