// The way into the front-end library: source files in, a typed program and diagnostics out.
// It keeps no global state, prints nothing and never exits.

#pragma once

#include "pins/AST/Program.h"
#include "pins/Basic/Diagnostic.h"
#include "pins/Basic/SourceManager.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace pins {

struct Language;

enum class Phase : uint8_t { Lexing, Parsing, Binding, Checking };

/// A file that the caller supplies for an import.
struct SuppliedFile {
  /// An import file is told by its extension, ".abbadef". Any other name is that of a source file,
  /// all of whose modules join the program.
  std::string name;
  std::string bytes;
};

struct FrontendOptions {
  /// One of `languageIds()`. If empty, the file's name and content decide.
  std::string language = "";
  DiagnosticOptions diagnostics = {};
  Phase lastPhase = Phase::Checking;
  /// Whether the program is to become an executable, and so needs a place to start.
  bool needsEntry = false;
  /// Where to look for import files, after the working directory.
  std::vector<std::string> importPaths = {};
  /// Whether each module is to become an object file of its own, and so needs external symbols.
  bool compilesModulesApart = false;
  /// Is asked for each imported module that no source declares, and may be asked again. If it gives
  /// nothing, the import file is looked for on disk.
  std::function<std::optional<SuppliedFile>(llvm::StringRef module)> supplyImport = nullptr;
  /// Whether to keep the tokens, besides the tree.
  bool keepsTokens = false;
  /// Whether to fill in `Program::names`, which editors need.
  bool keepsNames = false;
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
  /// Whether `run` got through checking, with or without errors.
  bool hasCheckedProgram() const { return hasCheckedProgram_; }
  /// The tokens of all files, by rising offset. They are kept only with `keepsTokens`, or if the
  /// last phase is Lexing.
  llvm::ArrayRef<LexedToken> tokens() const { return tokens_; }

private:
  FrontendOptions options_;
  SourceManager sources_;
  DiagnosticEngine diagnostics_;
  Program program_;
  std::vector<SourceFile *> inputs_;
  std::vector<LexedToken> tokens_;
  const Language *language_ = nullptr;
  bool hasCheckedProgram_ = false;
};

} // namespace pins
