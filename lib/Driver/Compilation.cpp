#include "Driver/Compilation.h"

#include "AST/TreePrinter.h"
#include "Basic/Files.h"
#include "Basic/Text.h"
#include "CodeGen/Frames.h"
#include "Driver/Builder.h"
#include "Driver/Launch.h"
#include "Driver/Reporting.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <set>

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
      writeAll(outputs);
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
      printFrames(out, frontend_.program());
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

  /// Sources, import files, objects from the command line, and those of imported modules.
  std::set<llvm::sys::fs::UniqueID> identifyInputs() const {
    std::vector<std::string> paths = options_.linkerInputs;
    for (const SourceFile &file : frontend_.sources().files())
      paths.emplace_back(file.name() == "<stdin>" ? "/dev/stdin" : file.name());
    for (const Decl *decl : frontend_.program().decls)
      if (const auto *module = llvm::dyn_cast<ModuleDecl>(decl);
          module && module->origin != ModuleDecl::Origin::Source)
        paths.push_back(
            findFile(module->name.text().str() + ".o", options_.libraryPaths).value_or(""));

    std::set<llvm::sys::fs::UniqueID> inputs;
    for (const std::string &path : paths)
      if (llvm::sys::fs::UniqueID id;
          llvm::sys::fs::is_regular_file(path) && !llvm::sys::fs::getUniqueID(path, id))
        inputs.insert(id);
    return inputs;
  }

  void writeAll(llvm::ArrayRef<OutputFile> outputs) {
    std::set<llvm::sys::fs::UniqueID> inputs = identifyInputs();
    llvm::StringSet<> paths;
    std::vector<const OutputFile *> order;
    for (const OutputFile &output : outputs) {
      llvm::SmallString<128> path(output.path);
      (void)llvm::sys::fs::make_absolute(path);
      llvm::sys::path::remove_dots(path, /*remove_dot_dot=*/true);
      if (llvm::sys::fs::UniqueID id;
          !llvm::sys::fs::getUniqueID(output.path, id) && inputs.contains(id))
        diagnostics().report(Diag::CannotWrite, {}, quotedPath(output.path),
                             "it is one of the input files");
      else if (!paths.insert(path).second)
        diagnostics().report(Diag::CannotWrite, {}, quotedPath(output.path),
                             "a module's file has that name too");
      // A write that is likely to fail comes first, so that no other file is left behind.
      bool isDoubtful = llvm::sys::fs::is_directory(path) ||
                        !llvm::sys::fs::can_write(llvm::sys::path::parent_path(path));
      order.insert(isDoubtful ? order.begin() : order.end(), &output);
    }
    for (const OutputFile *output : order)
      if (!hasFailed())
        write(*output);
  }

  void write(const OutputFile &output) {
    const std::string &path = output.path;
    log_.say("writing " + quotedPath(path));
    if (llvm::Error error = writeFile(path, output.bytes, output.isExecutable))
      diagnostics().report(Diag::CannotWrite, {}, path == "-" ? "the output" : quotedPath(path),
                           llvm::toString(std::move(error)));
  }

  /// The program replaces this process, so this returns only if it could not be started.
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
