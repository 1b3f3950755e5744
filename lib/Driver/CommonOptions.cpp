#include "Driver/CommonOptions.h"

#include "Backend/Processor.h"
#include "Basic/Limits.h"

#include "llvm/Support/Path.h"

using llvm::Error;
using llvm::StringRef;

namespace pins {
namespace {

auto value() {
  return cxxopts::value<std::string>();
}

Error readWarning(StringRef flag, DiagnosticOptions &options) {
  StringRef name = flag;
  bool isOn = !name.consume_front("no-");
  if (name == "all" || name == "extra")
    options.allWarnings = isOn;
  else if (name == "error")
    options.warningsAreErrors = isOn;
  else if (std::optional<Diag> id = findWarning(name))
    options.warnings[*id] = isOn;
  else
    return llvm::createStringError("unknown warning " + quoted("-W" + flag.str()));
  return Error::success();
}

Error readCodeOptions(const cxxopts::ParseResult &parsed, Options &options) {
  BackendOptions &backend = options.backend;
  if (Error error = readTarget(parsed, options))
    return error;
  backend.processor = valueOf(parsed, "march");
  if (Error error = findProcessor(*options.target, backend.processor).takeError())
    return error;
  options.lowering.checks = parsed.count("checks") != 0;
  options.lowering.debugInfo = parsed.count("g") != 0;
  if (Error error = readStackSize(parsed, options))
    return error;
  return readChoice(parsed, "O", {"0", "1", "2", "3", "s"}, backend.level);
}

bool isLinkerInput(StringRef path) {
  return llvm::is_contained({".o", ".a", ".so"}, llvm::sys::path::extension(path));
}

} // namespace

void declareDiagnosticOptions(cxxopts::Options &parser) {
  // clang-format off
  parser.add_options("Message")
    ("pedantic", "Refuse what the language's definition does not allow")
    ("W", "-Wall turns on more warnings, -Wno-NAME turns one off, -Werror makes them errors", value(), "NAME")
    ("w", "Show no warnings")
    ("error-limit", "Show at most N errors; by default 20, and 0 for all", value(), "N")
    ("color", "Colour the messages: auto, always or never", value(), "WHEN")
    ("diagnostics", "Write the messages as text or as json", value(), "FORMAT");
  // clang-format on
}

void declareCommonOptions(cxxopts::Options &parser) {
  declareDiagnosticOptions(parser);
  // clang-format off
  parser.add_options("Code")
    ("O", "Optimise: -O0 (the default) compiles fastest, -O2 makes fast programs, -Os small ones", value(), "0|1|2|3|s")
    ("checks", "Make the program catch bad indices and misused pointers, and say where")
    ("g", "Add what a debugger such as gdb needs")
    ("target", "Compile for x86_64-linux-gnu or aarch64-linux-gnu; by default for this machine", value(), "TRIPLE")
    ("march", "Use all instructions of a processor; 'native' is this one", value(), "CPU")
    ("stack-size", "How much stack the program gets; by default 256M", value(), "SIZE");
  parser.add_options("Message")
    ("v,verbose", "Say what the compiler does")
    ("remarks", "With -O2, say on which lines pinsc's own optimisations apply")
    ("time-phases", "Say how long each phase takes");
  // clang-format on
  declareLinkingOptions(parser);
}

void declareLinkingOptions(cxxopts::Options &parser) {
  // clang-format off
  parser.add_options("Linking")
    ("l", "Link with a C library, as in -lm", value(), "NAME")
    ("L", "Look for libraries and compiled modules in this folder too", value(), "FOLDER")
    ("cc", "The C compiler that links programs which use C", value(), "PROGRAM");
  // clang-format on
}

Error readLanguage(const cxxopts::ParseResult &parsed, Options &options) {
  options.frontend.language = valueOf(parsed, "lang");
  size_t position = 0;
  return readChoice(parsed, "lang", languageIds(), position);
}

Error readDiagnosticOptions(const cxxopts::ParseResult &parsed, Options &options) {
  DiagnosticOptions &diagnostics = options.frontend.diagnostics;
  diagnostics.pedantic = parsed.count("pedantic") != 0;
  diagnostics.noWarnings = parsed.count("w") != 0;
  for (const std::string &flag : valuesOf(parsed, "W"))
    if (Error error = readWarning(flag, diagnostics))
      return error;
  std::string limit = valueOf(parsed, "error-limit");
  if (!limit.empty() && StringRef(limit).getAsInteger(10, diagnostics.errorLimit))
    return llvm::createStringError("--error-limit needs a number, not " + quoted(limit));
  if (Error error = readChoice(parsed, "diagnostics", {"text", "json"}, options.jsonDiagnostics))
    return error;
  return readChoice(parsed, "color", {"auto", "always", "never"}, options.color);
}

Error readTarget(const cxxopts::ParseResult &parsed, Options &options) {
  llvm::Expected<const Target &> target = findTarget(valueOf(parsed, "target"));
  if (!target)
    return target.takeError();
  options.target = &*target;
  return Error::success();
}

Error readStackSize(const cxxopts::ParseResult &parsed, Options &options) {
  std::string text = valueOf(parsed, "stack-size");
  uint64_t &bytes = options.lowering.stackSize;
  if (text.empty())
    return Error::success();
  StringRef unit = text;
  uint64_t count = 0;
  bool isNumber = !unit.consumeInteger(10, count);
  constexpr std::array<StringRef, 4> Units{"", "K", "M", "G"};
  size_t power = llvm::find(Units, unit.upper()) - Units.begin();
  bytes = llvm::SaturatingMultiply(count, uint64_t{1} << (10 * power));
  if (isNumber && power < Units.size() && bytes >= limits::SmallestStackBytes &&
      bytes <= limits::LargestStackBytes)
    return Error::success();
  return llvm::createStringError("--stack-size needs a size from 256K to 64G, such as 512M, not " +
                                 quoted(text));
}

void readFilesAndLibraries(const cxxopts::ParseResult &parsed, Options &options) {
  for (const std::string &file : parsed.unmatched())
    (isLinkerInput(file) ? options.linkerInputs : options.sources).push_back(file);
  options.libraries = valuesOf(parsed, "l");
  options.libraryPaths = valuesOf(parsed, "L");
  options.cCompiler = valueOf(parsed, "cc");
}

Error readCommonOptions(const cxxopts::ParseResult &parsed, Options &options) {
  readFilesAndLibraries(parsed, options);
  options.verbose = parsed.count("verbose") != 0;
  options.showsRemarks = parsed.count("remarks") != 0;
  options.timePhases = parsed.count("time-phases") != 0;
  if (Error error = readDiagnosticOptions(parsed, options))
    return error;
  return readCodeOptions(parsed, options);
}

} // namespace pins
