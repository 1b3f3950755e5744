// The way into the front-end library: source files in, a typed program and diagnostics out.
// It keeps no global state, prints nothing and never exits.

#pragma once

#include "pins/AST/Program.h"
#include "pins/Basic/Diagnostic.h"
#include "pins/Basic/SourceManager.h"

#include <string>
#include <vector>

namespace pins {

struct Language;

enum class Phase : uint8_t { Lexing, Parsing, Binding, Checking };

struct FrontendOptions {
  /// One of `languageIds()`. If empty, the file's name and content decide.
  std::string language;
  DiagnosticOptions diagnostics;
  Phase lastPhase = Phase::Checking;
  /// Whether the program is to become an executable, and so needs a place to start.
  bool needsEntry = false;
  /// Where to look for import files, after the working directory.
  std::vector<std::string> importPaths;
  /// Whether each module is to become an object file of its own, which other programs may use.
  bool compilesModulesApart = false;
};

struct LexedToken {
  Span span;
  /// "name", "keyword", "symbol", "integer", "real", "character", "string" or "invalid".
  llvm::StringRef category;
};

/// "pins21" and so on.
std::vector<llvm::StringRef> languageIds();

/// One compilation. It owns the sources and the tree, so it must outlive every use of them.
class Frontend {
public:
  explicit Frontend(FrontendOptions options = {})
      : options_(std::move(options)), diagnostics_(options_.diagnostics) {}

  /// Adds the file at `path`, or standard input for "-". A failure becomes a diagnostic.
  void addFile(llvm::StringRef path);
  void addSource(llvm::StringRef name, std::string bytes);

  /// Runs the phases, once, and returns whether there was no error. After errors there is still a
  /// tree, in which the faulty parts are error nodes or have the error type.
  bool run();

  const Program &program() const { return program_; }
  const SourceManager &sources() const { return sources_; }
  DiagnosticEngine &diagnostics() { return diagnostics_; }
  const DiagnosticEngine &diagnostics() const { return diagnostics_; }
  /// The language that `run` took the sources to be in; empty before that.
  llvm::StringRef languageId() const;
  llvm::StringRef languageName() const;
  /// The tokens of all sources. They are kept only if the last phase is Lexing.
  llvm::ArrayRef<LexedToken> tokens() const { return tokens_; }

private:
  FrontendOptions options_;
  SourceManager sources_;
  DiagnosticEngine diagnostics_;
  Program program_;
  std::vector<SourceFile *> inputs_;
  std::vector<LexedToken> tokens_;
  const Language *language_ = nullptr;
};

} // namespace pins
