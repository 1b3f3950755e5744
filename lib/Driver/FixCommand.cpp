// `pinsc fix`, which applies the edits that errors offer.

#include "Basic/Encoding.h"
#include "Basic/Files.h"
#include "Build/Reporting.h"
#include "Driver/CommandLine.h"
#include "Driver/CommonOptions.h"
#include "Driver/UnifiedDiff.h"
#include "Frontend/Fixing.h"
#include "Languages/Language.h"
#include "System/Writing.h"

#include "llvm/Support/FileSystem.h"

using llvm::Error;

namespace pins {
namespace {

constexpr llvm::StringRef Introduction =
    R"(pinsc fix mends the mistakes for which the right edit is certain, and shows what it changed.
Any errors that remain are shown as 'pinsc check' shows them, and then the status is 1.

Usage: pinsc fix [options] FILE...)";

cxxopts::Options makeParser() {
  cxxopts::Options parser("pinsc fix", Introduction.str());
  // clang-format off
  parser.add_options("General")
    ("dry-run", "Only show the changes, and leave the files as they are")
    ("lang", "The language; by default pinsc tells it by itself", cxxopts::value<std::string>(), "NAME")
    ("L", "Look for compiled modules in this folder too", cxxopts::value<std::string>(), "FOLDER")
    ("h,help", "Show this text");
  // clang-format on
  declareDiagnosticOptions(parser);
  return parser.custom_help("").set_width(100);
}

Error readOptions(const cxxopts::ParseResult &parsed, Options &options) {
  options.sources = parsed.unmatched();
  options.frontend.importPaths = valuesOf(parsed, "L");
  if (options.sources.empty())
    return llvm::createStringError("no source file was given");
  if (Error error = readLanguage(parsed, options))
    return error;
  return readDiagnosticOptions(parsed, options);
}

llvm::Expected<std::string> readFixableFile(llvm::StringRef path) {
  if (path == "-" || (llvm::sys::fs::exists(path) && !llvm::sys::fs::is_regular_file(path)))
    return llvm::createStringError("only a regular file can be fixed");
  llvm::Expected<std::string> bytes = readFile(path);
  if (bytes && encodeLike(*bytes, decodeSource(*bytes)) != *bytes)
    return llvm::createStringError("its encoding is damaged, so saving it would lose some text");
  return bytes;
}

class Fixer {
public:
  Fixer(const Options &options, bool isDryRun) : options_(options), isDryRun_(isDryRun) {}

  /// Modules may import each other, so they are fixed together. Any other file is a whole program.
  int run() {
    std::vector<SuppliedFile> modules;
    for (const std::string &path : options_.sources) {
      SuppliedFile file{path, ""};
      if (Error error = readFixableFile(path).moveInto(file.bytes))
        reportFailure(Diag::CannotRead, path, std::move(error));
      else if (hasModules(file))
        modules.push_back(std::move(file));
      else
        fix({std::move(file)});
    }
    if (!modules.empty())
      fix(modules);
    return hasFailed_ ? Failure : Success;
  }

private:
  bool hasModules(const SuppliedFile &file) const {
    FrontendOptions lexing = options_.frontend;
    lexing.lastPhase = Phase::Lexing;
    Frontend frontend(lexing);
    frontend.addSource(file.name, file.bytes);
    frontend.run();
    const Language *language = findLanguage(frontend.languageId());
    return language && language->loadImports;
  }

  void fix(const std::vector<SuppliedFile> &originals) {
    std::vector<SuppliedFile> files = originals;
    std::unique_ptr<Frontend> frontend = fixInRounds(files, options_.frontend);
    for (auto [original, file] : llvm::zip(originals, files))
      if (file.bytes != original.bytes)
        save(original, file);
    showDiagnostics(frontend->diagnostics(), frontend->sources(), options_);
    hasFailed_ |= frontend->diagnostics().hasErrors();
  }

  void save(const SuppliedFile &original, const SuppliedFile &file) {
    if (Error error = isDryRun_ ? Error::success() : replaceFile(file.name, file.bytes))
      return reportFailure(Diag::CannotWrite, file.name, std::move(error));
    std::string changes =
        unifiedDiff(file.name, decodeSource(original.bytes), decodeSource(file.bytes));
    hasFailed_ |= printText(options_.tool, changes) != Success;
  }

  void reportFailure(Diag id, llvm::StringRef path, Error cause) {
    DiagnosticEngine diagnostics;
    diagnostics.report(id, {}, quotedPath(path), llvm::toString(std::move(cause)));
    showDiagnostics(diagnostics, SourceManager(), options_);
    hasFailed_ = true;
  }

  const Options &options_;
  bool isDryRun_;
  bool hasFailed_ = false;
};

} // namespace

int runFix(llvm::ArrayRef<std::string> arguments) {
  Options options;
  cxxopts::Options parser = makeParser();
  llvm::Expected<cxxopts::ParseResult> parsed = parseArguments(parser, arguments);
  if (!parsed)
    return refuseCommandLine(parser.program(), parsed.takeError());
  if (parsed->count("help"))
    return printText(options.tool, parser.help({"General", "Message"}, false));
  if (Error error = readOptions(*parsed, options))
    return refuseCommandLine(parser.program(), std::move(error));
  return Fixer(options, parsed->count("dry-run") != 0).run();
}

} // namespace pins
