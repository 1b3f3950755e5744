// The command line of pinsc.

#include "Basic/Files.h"
#include "Build/Compilation.h"
#include "Driver/CommandLine.h"
#include "Driver/CommonOptions.h"
#include "System/Writing.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

#include <unistd.h>

using llvm::Error;
using llvm::StringRef;
namespace path = llvm::sys::path;

namespace pins {
namespace {

constexpr StringRef Introduction =
    R"(pinsc compiles PINS'21, PINS'23, PREV'25, PROTEUS and abba programs to native code.

  pinsc run prog.pins            compile the program and run it
  pinsc prog.pins -o prog        make an executable; start it with ./prog
  pinsc -O2 prog.pins -o prog    the same, but the program runs much faster
  pinsc check prog.pins          only look for mistakes
  pinsc fix prog.pins            mend the mistakes that have only one mend
  pinsc run --checks prog.pins   find out why a program misbehaves
  pinsc explore prog.pins        write a web page that shows each stage, and a run
  pinsc -S -emit-llvm prog.pins  write the LLVM IR to prog.ll
  pinsc test --help              run the PINS'23 course's test collections
  pinsc PINS --help              use the PINS'23 course's own command line

Usage: pinsc [run | check | fix | explore] [options] FILE...    (FILE may be - for standard input))";

constexpr auto EmitNames = std::to_array<StringRef>(
    {"tokens", "ast", "typed-ast", "frames", "llvm", "bc", "asm", "obj", "exe"});

constexpr std::array<std::pair<Emit, StringRef>, 4> Extensions{
    {{Emit::IR, ".ll"}, {Emit::Bitcode, ".bc"}, {Emit::Assembly, ".s"}, {Emit::Object, ".o"}}};

cxxopts::Options makeParser() {
  cxxopts::Options parser("pinsc", Introduction.str());
  auto value = [] {
    return cxxopts::value<std::string>();
  };
  // clang-format off
  parser.add_options("General")
    ("o", "Write the result to FILE, or to standard output for -; by default to a.out", value(), "FILE")
    ("lang", "The language: " + llvm::join(languageIds(), ", ") + "; by default pinsc tells it by itself", value(), "NAME")
    ("print-result", "Make the program print 'EXIT CODE: n' at its end")
    ("h,help", "Show this text")
    ("version", "Show the version");
  parser.add_options("Inspection")
    ("emit", "Stop early and write: " + llvm::join(EmitNames, ", "), value(), "KIND")
    ("S", "Write assembly to a .s file")
    ("c", "Write an object file, and do not link")
    ("emit-llvm", "With -S, write LLVM IR to a .ll file; with -c, bitcode")
    ("verify-ir", "Run LLVM's verifier on the IR")
    ("print-runtime", "Show the library to link a .ll or .o file with");
  // clang-format on
  declareCommonOptions(parser);
  return parser.custom_help("").set_width(100);
}

Emit impliedEmit(const cxxopts::ParseResult &parsed, StringRef output) {
  bool wantsLLVM = parsed.count("emit-llvm") != 0;
  if (parsed.count("S"))
    return wantsLLVM ? Emit::IR : Emit::Assembly;
  if (parsed.count("c"))
    return wantsLLVM ? Emit::Bitcode : Emit::Object;
  for (auto [emit, extension] : Extensions)
    if (path::extension(output) == extension && (!wantsLLVM || emit == Emit::Bitcode))
      return emit;
  return wantsLLVM ? Emit::IR : Emit::Executable;
}

std::string defaultOutput(const Options &options) {
  if (options.emit == Emit::Executable)
    return "a.out";
  StringRef source = options.sources.front();
  for (auto [emit, extension] : Extensions)
    if (emit == options.emit && source != "-")
      return (path::stem(source) + extension).str();
  return "-";
}

bool isTestCollection(StringRef file) {
  if (!file.ends_with(".tst") || !llvm::sys::fs::is_regular_file(file))
    return false;
  std::string text = "\n" + llvm::expectedToOptional(readFile(file)).value_or("");
  return StringRef(text).contains("\n!code:");
}

Error readOutputOptions(const cxxopts::ParseResult &parsed, Options &options) {
  options.output = valueOf(parsed, "o");
  options.isOutputNamed = !options.output.empty();
  options.emit = impliedEmit(parsed, options.output);
  if (Error error = readChoice(parsed, "emit", EmitNames, options.emit))
    return error;

  bool choosesOutput = !options.output.empty() || options.emit != Emit::Executable;
  if (options.action != Action::Compile && choosesOutput)
    return llvm::createStringError(
        "'run' and 'check' write no file, so -o, -c, -S and --emit do not go with them");
  bool links = options.action != Action::Check && options.emit == Emit::Executable;
  if (options.sources.empty() && (!links || options.linkerInputs.empty()))
    return llvm::createStringError("no source file was given");
  if (!links && !options.linkerInputs.empty())
    return llvm::createStringError(quotedPath(options.linkerInputs.front()) +
                                   " is for the linker, but nothing is linked");
  for (const std::string &source : options.sources)
    if (llvm::is_contained({"run", "check", "fix", "explore", "test", "PINS"}, source) &&
        !llvm::sys::fs::is_regular_file(source))
      return llvm::createStringError(quoted(source) + " must come before all options and files");
  if (!options.sources.empty() && isTestCollection(options.sources.front()))
    return llvm::createStringError(quotedPath(options.sources.front()) +
                                   " is a collection of tests; run it with 'pinsc test'");
  if (options.output.empty())
    options.output = defaultOutput(options);
  bool isBinary = options.emit >= Emit::Bitcode && options.emit != Emit::Assembly;
  bool isStandardOutput = descriptorNamedBy(options.output) == STDOUT_FILENO;
  if (isStandardOutput && isBinary && llvm::sys::Process::StandardOutIsDisplayed())
    return llvm::createStringError("binary output would garble the terminal; name a file with -o");
  return Error::success();
}

Error readOptions(const cxxopts::ParseResult &parsed, Options &options) {
  if (Error error = readLanguage(parsed, options))
    return error;
  options.lowering.printResult = parsed.count("print-result") != 0;
  options.backend.verify = parsed.count("verify-ir") != 0;
  if (Error error = readCommonOptions(parsed, options))
    return error;
  return parsed.count("print-runtime") ? Error::success() : readOutputOptions(parsed, options);
}

/// The path is relative to the executable, so an installed tree can be moved.
int printRuntimePath(const std::string &self, const Target &target) {
  llvm::Expected<std::string> archive =
      findRuntimeArchive(path::parent_path(path::parent_path(self)), target.name);
  if (archive)
    return printText("pinsc", *archive + "\n");
  llvm::errs() << "pinsc: error: " << llvm::toString(archive.takeError()) << '\n';
  return Failure;
}

} // namespace

int runPinsc(llvm::ArrayRef<std::string> arguments) {
  std::string self = llvm::sys::fs::getMainExecutable(arguments.consume_front().c_str(), nullptr);
  StringRef command = arguments.empty() ? StringRef() : arguments.front();
  if (command == "PINS")
    return runCourseCompiler(arguments.drop_front());
  if (command == "fix")
    return runFix(arguments.drop_front());
  if (command == "explore")
    return runExplore(arguments.drop_front());
  if (command == "test")
    return runTestCollections(self, arguments.drop_front());
  Options options;
  if (command == "run" || command == "check")
    options.action = arguments.consume_front() == "run" ? Action::Run : Action::Check;

  cxxopts::Options parser = makeParser();
  llvm::Expected<cxxopts::ParseResult> parsed = parseArguments(parser, arguments);
  if (!parsed)
    return refuseCommandLine(options.tool, parsed.takeError());
  if (parsed->count("help") || command == "help")
    return printText(options.tool,
                     parser.help({"General", "Code", "Message", "Inspection", "Linking"}, false));
  if (parsed->count("version"))
    return printText(options.tool, "pinsc " PINS_VERSION " (LLVM " LLVM_VERSION_STRING ")\n");
  if (Error error = readOptions(*parsed, options))
    return refuseCommandLine(options.tool, std::move(error));
  if (parsed->count("print-runtime"))
    return printRuntimePath(self, *options.target);
  return compile(options);
}

} // namespace pins
