#include "Driver/Compilation.h"

#include "AST/TreePrinter.h"
#include "Basic/Files.h"
#include "Basic/Text.h"
#include "CodeGen/Frames.h"
#include "Driver/Builder.h"
#include "Driver/Launch.h"
#include "Driver/Reporting.h"

#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/FileSystem.h"

namespace pins {
namespace {

FrontendOptions frontendOptionsFor(const Options &options) {
  FrontendOptions result = options.frontend;
  if (options.emit == Emit::Tokens)
    result.lastPhase = Phase::Lexing;
  if (options.emit == Emit::Ast)
    result.lastPhase = Phase::Parsing;
  result.needsEntry = options.action != Action::Check && options.emit == Emit::Executable;
  return result;
}

class Compilation {
public:
  explicit Compilation(const Options &options)
      : options_(options), frontend_(frontendOptionsFor(options)),
        log_(options.tool, options.verbose, options.timePhases) {}

  int run() {
    std::string product;
    if (protectInputs() && analyze() && options_.action != Action::Check)
      product = options_.emit < Emit::IR ? describeProgram() : build();
    if (!hasFailed() && options_.action == Action::Compile)
      write(options_.output, product);
    showDiagnostics(diagnostics(), frontend_.sources(), options_);
    if (hasFailed())
      return Failure;
    return options_.action == Action::Run ? launch(product) : Success;
  }

private:
  DiagnosticEngine &diagnostics() { return frontend_.diagnostics(); }
  bool hasFailed() { return diagnostics().hasErrors(); }

  bool protectInputs() {
    if (options_.action != Action::Compile || options_.output == "-")
      return true;
    for (const std::string &input :
         llvm::concat<const std::string>(options_.sources, options_.linkerInputs)) {
      std::string path = input == "-" ? "/dev/stdin" : input;
      if (llvm::sys::fs::is_regular_file(path) && llvm::sys::fs::equivalent(path, options_.output))
        diagnostics().report(Diag::CannotWrite, {}, quotedPath(options_.output),
                             "it is one of the input files");
    }
    return !hasFailed();
  }

  bool analyze() {
    if (options_.sources.empty())
      return true;
    for (const std::string &source : options_.sources) {
      if (options_.sourceBytes)
        frontend_.addSource(source, *options_.sourceBytes);
      else
        frontend_.addFile(source);
    }
    frontend_.run();
    if (!frontend_.languageId().empty())
      log_.say("language: " + frontend_.languageName() + " (--lang=" + frontend_.languageId() +
               ")");
    log_.endPhase("front end");
    return !hasFailed();
  }

  std::string build() {
    llvm::Expected<std::string> product = Builder(frontend_, options_, log_).build();
    if (product)
      return std::move(*product);
    diagnostics().report(Diag::CannotBuild, {}, llvm::toString(product.takeError()));
    return "";
  }

  std::string describeProgram() const {
    std::string text;
    llvm::raw_string_ostream out(text);
    const SourceManager &sources = frontend_.sources();
    if (options_.emit == Emit::Frames)
      printFrames(out, frontend_.program());
    else if (options_.emit != Emit::Tokens)
      printTree(out, frontend_.program(), sources);
    for (const LexedToken &token : frontend_.tokens()) {
      Position position = sources.position(token.span.begin);
      out << position.line << ':' << position.column << ' ' << token.category << ' '
          << printable(sources.text(token.span)) << '\n';
    }
    return text;
  }

  void write(const std::string &path, llvm::StringRef bytes) {
    log_.say("writing " + quotedPath(path));
    if (llvm::Error error = writeFile(path, bytes, options_.emit == Emit::Executable))
      diagnostics().report(Diag::CannotWrite, {}, path == "-" ? "the output" : quotedPath(path),
                           llvm::toString(std::move(error)));
  }

  int launch(llvm::StringRef executable) {
    llvm::Error error = becomeProgram(executable, *options_.backend.target);
    DiagnosticEngine afterwards;
    afterwards.report(Diag::CannotRun, {}, llvm::toString(std::move(error)));
    showDiagnostics(afterwards, frontend_.sources(), options_);
    return Failure;
  }

  const Options &options_;
  Frontend frontend_;
  Log log_;
};

} // namespace

int compile(const Options &options) {
  auto compilation = std::make_unique<Compilation>(options);
  int status = compilation->run();
  // The process is about to end, which frees the tree faster than its destructor would.
  llvm::BuryPointer(std::move(compilation));
  return status;
}

} // namespace pins
