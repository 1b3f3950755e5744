// The command line of `pinsc explore`.

#include "Driver/CommandLine.h"
#include "Driver/CommonOptions.h"
#include "Explore/Explore.h"
#include "Explore/Limits.h"
#include "System/Writing.h"

#include "llvm/Support/Path.h"

#include <unistd.h>

using llvm::Error;

namespace pins {
namespace {

constexpr llvm::StringRef Introduction =
    R"(pinsc explore writes one web page that shows the source beside its tokens, tree, frames, IR and
assembly. It also runs the program on this command's standard input, and records the first steps.

Usage: pinsc explore [options] FILE...)";

cxxopts::Options makeParser() {
  cxxopts::Options parser("pinsc explore", Introduction.str());
  auto value = [] {
    return cxxopts::value<std::string>();
  };
  // clang-format off
  parser.add_options("General")
    ("o", "Write the page to FILE; by default to prog.html for prog.pins", value(), "FILE")
    ("lang", "The language; by default pinsc tells it by itself", value(), "NAME")
    ("target", "Show the code for x86_64-linux-gnu or aarch64-linux-gnu; by default for this machine", value(), "TRIPLE")
    ("checks", "Make the program catch bad indices and misused pointers")
    ("stack-size", "How much stack the program gets; by default 256M", value(), "SIZE")
    ("steps", "Record at most N steps; by default " + std::to_string(explore::limits::DefaultSteps), value(), "N")
    ("no-run", "Do not run the program")
    ("h,help", "Show this text");
  // clang-format on
  declareDiagnosticOptions(parser);
  declareLinkingOptions(parser);
  return parser.custom_help("").set_width(100);
}

Error readSteps(const cxxopts::ParseResult &parsed, unsigned &steps) {
  std::string text = valueOf(parsed, "steps");
  if (!text.empty() &&
      (!llvm::to_integer(text, steps, 10) || steps == 0 || steps > explore::limits::MostSteps))
    return llvm::createStringError("--steps needs a number from 1 to " +
                                   std::to_string(explore::limits::MostSteps) + ", not " +
                                   quoted(text));
  if (parsed.count("no-run"))
    steps = 0;
  return Error::success();
}

Error readOptions(const cxxopts::ParseResult &parsed, Options &options) {
  readFilesAndLibraries(parsed, options);
  if (options.sources.empty())
    return llvm::createStringError("no source file was given");
  llvm::StringRef source = options.sources.front();
  options.output = valueOf(parsed, "o");
  if (options.output.empty())
    options.output = source == "-" ? "-" : (llvm::sys::path::stem(source) + ".html").str();
  options.lowering.checks = parsed.count("checks") != 0;
  if (Error error = readTarget(parsed, options))
    return error;
  if (Error error = readStackSize(parsed, options))
    return error;
  if (Error error = readLanguage(parsed, options))
    return error;
  return readDiagnosticOptions(parsed, options);
}

} // namespace

int runExplore(llvm::ArrayRef<std::string> arguments) {
  Options options;
  unsigned steps = explore::limits::DefaultSteps;
  cxxopts::Options parser = makeParser();
  llvm::Expected<cxxopts::ParseResult> parsed = parseArguments(parser, arguments);
  if (!parsed)
    return refuseCommandLine(parser.program(), parsed.takeError());
  if (parsed->count("help"))
    return printText(options.tool, parser.help({"General", "Message", "Linking"}, false));
  if (Error error = readOptions(*parsed, options))
    return refuseCommandLine(parser.program(), std::move(error));
  if (Error error = readSteps(*parsed, steps))
    return refuseCommandLine(parser.program(), std::move(error));

  explore::Outcome outcome = explore::writePage(options, steps);
  bool saysWhere = outcome.hasWrittenPage && descriptorNamedBy(options.output) != STDOUT_FILENO;
  if (saysWhere && printText(options.tool, printable(options.output) + "\n") != Success)
    return Failure;
  return outcome.hasErrors ? Failure : Success;
}

} // namespace pins
