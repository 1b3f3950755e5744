#include "Driver/Compilation.h"

#include "AST/TreePrinter.h"
#include "Backend/Linker.h"
#include "Basic/Files.h"
#include "Basic/Text.h"
#include "CodeGen/Frames.h"
#include "Driver/Launch.h"
#include "Driver/Log.h"
#include "Driver/Reporting.h"

#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/FileSystem.h"

using llvm::Expected;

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

CodeFormat codeFormatFor(Emit emit) {
  switch (emit) {
  case Emit::IR:
    return CodeFormat::IR;
  case Emit::Bitcode:
    return CodeFormat::Bitcode;
  case Emit::Assembly:
    return CodeFormat::Assembly;
  default:
    return CodeFormat::Object;
  }
}

class Compilation {
public:
  explicit Compilation(const Options &options)
      : options_(options), frontend_(frontendOptionsFor(options)),
        log_(options.tool, options.verbose, options.timePhases) {}

  int run() {
    std::string product;
    if (protectInputs() && analyze() && options_.action != Action::Check)
      product = build();
    if (!hasFailed() && options_.action == Action::Compile)
      write(options_.output, product);
    showDiagnostics(frontend_, options_);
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
    for (const std::string &source : options_.sources)
      frontend_.addFile(source);
    frontend_.run();
    if (!frontend_.languageId().empty())
      log_.say("language: " + frontend_.languageName() + " (--lang=" + frontend_.languageId() +
               ")");
    log_.endPhase("front end");
    return !hasFailed();
  }

  /// Returns the bytes of the output.
  std::string build() {
    if (options_.emit < Emit::IR)
      return describeProgram();
    log_.say("target: " + options_.backend.target->name);
    Expected<std::string> product = options_.sources.empty() ? "" : generateCode();
    if (product && !hasFailed() && options_.emit == Emit::Executable)
      product = link(*product);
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

  bool isHosted() const { return !options_.libraries.empty() || !options_.linkerInputs.empty(); }

  Expected<std::string> generateCode() {
    LoweringOptions lowering = options_.lowering;
    lowering.triple = options_.backend.target->triple;
    lowering.optimize = options_.backend.level != OptLevel::O0;
    lowering.keepNames = options_.emit < Emit::Object;
    module_ = lower(frontend_.program(), frontend_.sources(), lowering, diagnostics());
    log_.endPhase("lowering");
    if (hasFailed())
      return "";

    BackendOptions backendOptions = options_.backend;
    backendOptions.isFreestanding = options_.emit == Emit::Executable && !isHosted();
    Backend backend(backendOptions);
    if (llvm::Error error = backend.optimize(**module_))
      return error;
    log_.endPhase("optimisation");
    Expected<std::string> code = backend.emit(**module_, codeFormatFor(options_.emit));
    log_.endPhase("code generation");
    return code;
  }

  Expected<std::string> link(const std::string &object) {
    const Target &target = *options_.backend.target;
    log_.say(isHosted() ? "linking with the C compiler" : "linking with the built-in lld");
    HostedLink hosted{.compiler = options_.cCompiler,
                      .objects = {},
                      .files = options_.linkerInputs,
                      .libraryPaths = options_.libraryPaths,
                      .libraries = options_.libraries,
                      .lastResort = ""};
    if (!object.empty())
      hosted.objects.push_back(object);
    Expected<std::string> executable =
        isHosted() ? linkHosted(target, hosted) : linkFreestanding(target, object);
    log_.endPhase("linking");
    return executable;
  }

  void write(const std::string &path, llvm::StringRef bytes) {
    log_.say("writing " + quotedPath(path));
    if (llvm::Error error = writeFile(path, bytes, options_.emit == Emit::Executable))
      diagnostics().report(Diag::CannotWrite, {}, path == "-" ? "the output" : quotedPath(path),
                           llvm::toString(std::move(error)));
  }

  int launch(llvm::StringRef executable) {
    llvm::Error error = becomeProgram(executable, *options_.backend.target);
    Frontend afterwards;
    afterwards.diagnostics().report(Diag::CannotRun, {}, llvm::toString(std::move(error)));
    showDiagnostics(afterwards, options_);
    return Failure;
  }

  const Options &options_;
  Frontend frontend_;
  Log log_;
  std::unique_ptr<IRModule> module_;
};

} // namespace

int compile(const Options &options) {
  auto compilation = std::make_unique<Compilation>(options);
  int status = compilation->run();
  // The process is about to end, and frees the tree and the module faster than destructors would.
  llvm::BuryPointer(std::move(compilation));
  return status;
}

} // namespace pins
