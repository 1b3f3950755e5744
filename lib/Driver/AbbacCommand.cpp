// The command line of abbac, as abba's language definition specifies it.

#include "Build/Compilation.h"
#include "Driver/CommandLine.h"
#include "Driver/CommonOptions.h"

namespace pins {

static cxxopts::Options makeParser() {
  cxxopts::Options parser(
      "abbac",
      R"(abbac compiles abba modules one by one. Each module M gives M.abbadef and M.o in the
working directory. If the module Main is among them, the program is linked as well.

Usage: abbac [options] FILE...)");
  // clang-format off
  parser.add_options("General")
    ("o", "Name the executable; by default abba.out", cxxopts::value<std::string>(), "FILE")
    ("S", "Write each module as LLVM assembly to M.s, and make no objects")
    ("X", "Turn on an extension; there are none", cxxopts::value<std::string>(), "NAME")
    ("h,help", "Show this text");
  // clang-format on
  declareCommonOptions(parser);
  return parser.custom_help("").set_width(100);
}

int runAbbac(llvm::ArrayRef<std::string> arguments) {
  Options options;
  options.tool = "abbac";
  cxxopts::Options parser = makeParser();
  llvm::Expected<cxxopts::ParseResult> parsed = parseArguments(parser, arguments.drop_front());
  if (!parsed)
    return refuseCommandLine(options.tool, parsed.takeError());
  if (parsed->count("help"))
    return printText(options.tool, parser.help({"General", "Code", "Message", "Linking"}, false));
  if (llvm::Error error = readCommonOptions(*parsed, options))
    return refuseCommandLine(options.tool, std::move(error));
  if (options.sources.empty())
    return refuseCommandLine(options.tool, llvm::createStringError("no source file was given"));

  options.languageExtensions = valuesOf(*parsed, "X");
  options.frontend.language = "abba";
  options.writesModules = true;
  options.emit = parsed->count("S") ? Emit::IR : Emit::Executable;
  options.output = parsed->count("o") ? valueOf(*parsed, "o") : "abba.out";
  return compile(options);
}

} // namespace pins
