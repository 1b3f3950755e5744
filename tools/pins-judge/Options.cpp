#include "Options.h"

#include "Ladder.h"

#include "Basic/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Threading.h"

#include <cxxopts.hpp>

namespace pins::judge {

static cxxopts::Options makeParser() {
  cxxopts::Options parser(
      "pins-judge", "Shows what is wrong with a compiler, in programs of a few lines.\n"
                    "COMMAND must compile and run a program, whose path takes the place of {} "
                    "or is appended.\nNo shell is involved.\n");
  // clang-format off
  parser.add_options()
    ("lang", "pins21, pins23 or prev25; with --tests also proteus or abba", cxxopts::value<std::string>(), "LANGUAGE")
    ("upto", "Judge only through tokens, syntax, names, types or frames, and expect no program to run", cxxopts::value<std::string>(), "PHASE")
    ("seconds", "Try random programs until this time is over; by default 60. With 0, try none", cxxopts::value<std::string>(), "N")
    ("timeout", "The time limit of one run; by default 20 times that of a trivial one, but at least 5", cxxopts::value<std::string>(), "SECONDS")
    ("jobs", "Run so many compilers at once; by default one for each core", cxxopts::value<std::string>(), "N")
    ("tests", "Add the programs in this folder, with NAME.out, NAME.in or NAME.err beside each", cxxopts::value<std::string>(), "FOLDER")
    ("save", "Save the failing programs here; by default in judge-findings", cxxopts::value<std::string>(), "FOLDER")
    ("json", "Also write the report as JSON", cxxopts::value<std::string>(), "FILE")
    ("junit", "Also write the report as JUnit XML", cxxopts::value<std::string>(), "FILE")
    ("version", "Show the version")
    ("h,help", "Show this text");
  // clang-format on
  return parser.custom_help("--lang=LANGUAGE [options] -- COMMAND...").set_width(100);
}

constexpr const char *Examples = R"(
Examples:
  pins-judge --lang=pins21 -- java -jar mine.jar {}
  pins-judge --lang=pins23 -- java -cp out Main PINS {} --dump INT --exec INT
  pins-judge --lang=prev25 --upto=types -- java -jar mine.jar --target-phase=seman {}

The status is 0 without findings, 1 with findings, and 2 if the compiler could not be judged.
)";

static unsigned numberIn(const cxxopts::KeyValue &option, unsigned least, unsigned most) {
  unsigned number = 0;
  if (llvm::StringRef(option.value()).getAsInteger(10, number) || number < least || number > most)
    throw UsageError("--" + option.key() + " needs a number from " + std::to_string(least) +
                     " to " + std::to_string(most) + ", not " + quoted(option.value()));
  return number;
}

static Phase phaseIn(const cxxopts::KeyValue &option) {
  if (std::optional<Phase> phase = findPhase(option.value()))
    return *phase;
  throw UsageError("--upto needs tokens, syntax, names, types, frames or running, not " +
                   quoted(option.value()));
}

static void readOption(const cxxopts::KeyValue &option, Options &options) {
  constexpr unsigned MostSeconds = 1'000'000;
  constexpr unsigned MostJobs = 256;
  const std::string &key = option.key();
  if (option.value().empty())
    throw UsageError("--" + key + " needs a value");
  if (key == "lang")
    options.language = option.value();
  else if (key == "upto")
    options.lastPhase = phaseIn(option);
  else if (key == "seconds")
    options.seconds = numberIn(option, 0, MostSeconds);
  else if (key == "timeout")
    options.timeout = numberIn(option, 1, MostSeconds);
  else if (key == "jobs")
    options.jobs = numberIn(option, 1, MostJobs);
  else if (key == "tests")
    options.testFolders.push_back(option.value());
  else if (key == "save")
    options.findingsFolder = option.value();
  else if (key == "json")
    options.jsonPath = option.value();
  else if (key == "junit")
    options.junitPath = option.value();
}

static Options readOptions(llvm::ArrayRef<const char *> arguments) {
  const auto *dashes = llvm::find(arguments, llvm::StringRef("--"));
  cxxopts::Options parser = makeParser();
  cxxopts::ParseResult parsed =
      parser.parse(static_cast<int>(dashes - arguments.begin()), arguments.data());
  Options options;
  if (parsed.count("help") || parsed.count("version")) {
    options.information =
        parsed.count("help") ? parser.help() + Examples : "pins-judge " PINS_VERSION "\n";
    return options;
  }

  options.jobs = llvm::hardware_concurrency().compute_thread_count();
  for (const cxxopts::KeyValue &option : parsed.arguments())
    readOption(option, options);
  if (dashes != arguments.end())
    options.command.assign(dashes + 1, arguments.end());
  if (!parsed.unmatched().empty() || options.command.empty())
    throw UsageError("the compiler's command must come last, after '--'");
  if (options.language.empty())
    throw UsageError("no --lang was given");
  return options;
}

Options parseOptions(llvm::ArrayRef<const char *> arguments) {
  try {
    return readOptions(arguments);
  } catch (const cxxopts::exceptions::no_such_option &error) {
    throw UsageError(printable(error.what()) + "; the compiler's command must come after '--'");
  } catch (const cxxopts::exceptions::exception &error) {
    throw UsageError(printable(error.what()));
  }
}

} // namespace pins::judge
