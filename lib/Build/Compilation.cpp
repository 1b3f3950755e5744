#include "Build/Compilation.h"

#include "AST/TreePrinter.h"
#include "Basic/Text.h"
#include "Build/Builder.h"
#include "Build/Reporting.h"
#include "System/Launch.h"
#include "pins/CodeGen/Frames.h"

#include "llvm/Support/BuryPointer.h"

namespace pins {
namespace {

FrontendOptions frontendOptionsFor(const Options &options) {
  FrontendOptions result = options.frontend;
  if (options.emit == Emit::Tokens)
    result.lastPhase = Phase::Lexing;
  if (options.emit == Emit::Ast)
    result.lastPhase = Phase::Parsing;
  result.needsEntry =
      options.action != Action::Check && options.emit == Emit::Executable && !options.writesModules;
  result.importPaths = options.libraryPaths;
  result.compilesModulesApart = compilesModulesApart(options);
  return result;
}

class Compilation {
public:
  explicit Compilation(const Options &options)
      : options_(options), frontend_(frontendOptionsFor(options)),
        log_(options.tool, options.verbose, options.timePhases) {}

  int run() {
    std::vector<OutputFile> outputs;
    if (analyze() && options_.action != Action::Check)
      outputs = options_.emit < Emit::IR
                    ? std::vector<OutputFile>{{options_.output, describeProgram()}}
                    : build();
    if (options_.action == Action::Compile)
      writeOutputs(outputs, frontend_, options_, log_);
    showDiagnostics(diagnostics(), frontend_.sources(), options_);
    if (hasFailed())
      return Failure;
    return options_.action == Action::Run ? launch(outputs.back().bytes) : Success;
  }

private:
  DiagnosticEngine &diagnostics() { return frontend_.diagnostics(); }
  bool hasFailed() { return diagnostics().hasErrors(); }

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
    for (const std::string &extension : options_.languageExtensions)
      diagnostics().report(Diag::UnknownExtension, {}, quoted(extension));
    if (!frontend_.languageId().empty())
      log_.say("language: " + frontend_.languageName() + " (--lang=" + frontend_.languageId() +
               ")");
    log_.endPhase("front end");
    return !hasFailed();
  }

  std::vector<OutputFile> build() {
    std::vector<OutputFile> outputs;
    if (llvm::Error error = Builder(frontend_, options_, log_).build().moveInto(outputs))
      diagnostics().report(Diag::CannotBuild, {}, llvm::toString(std::move(error)));
    return outputs;
  }

  /// The text for the kinds of --emit that stop before LLVM IR.
  std::string describeProgram() const {
    std::string text;
    llvm::raw_string_ostream out(text);
    if (options_.emit == Emit::Tokens)
      printTokens(out);
    else if (options_.emit == Emit::Frames)
      printFrames(out, llvm::cantFail(describeFrames(frontend_)), frontend_.program().notation);
    else
      printTree(out, frontend_.program(), frontend_.sources());
    return text;
  }

  void printTokens(llvm::raw_ostream &out) const {
    const SourceManager &sources = frontend_.sources();
    for (const LexedToken &token : frontend_.tokens()) {
      Position position = sources.position(token.span.begin);
      out << position.line << ':' << position.column << ' ' << token.category << ' '
          << printable(sources.text(token.span)) << '\n';
    }
  }

  /// The program replaces this process, so this returns only if it could not be started.
  int launch(llvm::StringRef executable) {
    llvm::Error error = becomeProgram(executable, *options_.target);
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
