// pins-smith: writes a random program and the output that it must give.

#include "Smith/Generator.h"

#include <cxxopts.hpp>

#include <cerrno>
#include <charconv>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>

namespace {

constexpr int Failure = 1;
constexpr int BadUsage = 2;
constexpr uint64_t LargestSize = 1000;
constexpr const char *StandardOutput = "-";

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

cxxopts::Options makeParser() {
  cxxopts::Options parser("pins-smith",
                          "Writes a random program, and the output that it must give, to test a "
                          "compiler with.\nThe program reads no input, does nothing undefined, "
                          "prints checksums and exits with 0.\n");
  // clang-format off
  parser.add_options()
    ("lang", "pins21, pins23, prev25, proteus or abba; by default pins21", cxxopts::value<std::string>(), "LANGUAGE")
    ("seed", "Which program to write; the same seed always gives the same one", cxxopts::value<std::string>(), "N")
    ("size", "From 1, the default, to 1000; each step adds about 80 lines", cxxopts::value<std::string>(), "N")
    ("focus", "Favour operators, pointers, nesting, loops, values or what an optimiser rewrites (optimiser); by default none", cxxopts::value<std::string>(), "TOPIC")
    ("explicit-zeros", "Do not rely on variables and heap blocks starting as zero")
    ("o,output", "Write the program here instead of to standard output", cxxopts::value<std::string>(), "FILE")
    ("expected", "Write what the program must print here; - is standard output", cxxopts::value<std::string>(), "FILE")
    ("h,help", "Show this text");
  // clang-format on
  return parser.custom_help("--seed=N [options]").set_width(100);
}

constexpr const char *Example = R"(
Example:
  pins-smith --lang=pins21 --seed=7 -o prog.pins --expected prog.out
  pinsc run -O2 prog.pins | diff - prog.out

pinsc knows the languages by the extensions .pins, .pins23, .prev25, .proteus and .abba.
)";

std::string textOf(const cxxopts::ParseResult &parsed, const std::string &option) {
  return parsed[option].as<std::string>();
}

uint64_t numberOf(const cxxopts::ParseResult &parsed, const std::string &option, uint64_t least,
                  uint64_t most) {
  std::string text = textOf(parsed, option);
  const char *end = text.data() + text.size();
  uint64_t number = 0;
  auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc() || stop != end || number < least || number > most)
    throw UsageError("--" + option + " needs a number from " + std::to_string(least) + " to " +
                     std::to_string(most) + ", not '" + text + "'");
  return number;
}

const smith::Language &languageOf(const cxxopts::ParseResult &parsed) {
  if (!parsed.count("lang"))
    return smith::Pins21;
  std::string name = textOf(parsed, "lang");
  for (const smith::Language *language : smith::Languages)
    if (name == language->name)
      return *language;
  throw UsageError("--lang needs pins21, pins23, prev25, proteus or abba, not '" + name + "'");
}

const smith::Focus &focusOf(const cxxopts::ParseResult &parsed) {
  std::string name = parsed.count("focus") ? textOf(parsed, "focus") : "none";
  for (const smith::Focus &focus : smith::Focuses)
    if (name == focus.name)
      return focus;
  throw UsageError(
      "--focus needs operators, pointers, nesting, loops, values, optimiser or none, not '" + name +
      "'");
}

smith::Request requestOf(const cxxopts::ParseResult &parsed) {
  const smith::Language &language = languageOf(parsed);
  if (!parsed.count("seed"))
    throw UsageError("no --seed was given");
  const smith::Focus &focus = focusOf(parsed);
  if (focus.value > 0 && language.valueTypes.empty())
    throw UsageError(
        "--focus=values needs a language with strings and records: prev25, proteus or abba");
  return {.language = language,
          .focus = focus,
          .seed = numberOf(parsed, "seed", 0, UINT64_MAX),
          .size = parsed.count("size") ? numberOf(parsed, "size", 1, LargestSize) : 1,
          .hasExplicitZeros = parsed["explicit-zeros"].as<bool>()};
}

/// The first line of a program is a comment that says how to make it again.
std::string headingOf(const smith::Request &request) {
  std::string heading =
      std::string(request.language.commentMark) + " pins-smith --lang=" + request.language.name +
      " --seed=" + std::to_string(request.seed) + " --size=" + std::to_string(request.size);
  if (&request.focus != &smith::Focuses.front())
    heading += std::string(" --focus=") + request.focus.name;
  if (request.hasExplicitZeros)
    heading += " --explicit-zeros";
  return heading + "\n";
}

void write(const std::string &path, const std::string &text) {
  std::ofstream file;
  if (path != StandardOutput)
    file.open(path, std::ios::binary);
  std::ostream &out = path == StandardOutput ? std::cout : file;
  if (out << text << std::flush)
    return;
  std::string cause = std::strerror(errno);
  std::string name = path == StandardOutput ? "the output" : "'" + path + "'";
  throw std::runtime_error("cannot write " + name + ": " + cause);
}

/// Whether both name the same regular file. A stream or a device can take both outputs in turn.
bool wouldOverwrite(const std::string &path, const std::string &written) {
  std::error_code ignored;
  return path != StandardOutput && written != StandardOutput &&
         std::filesystem::is_regular_file(path, ignored) &&
         std::filesystem::equivalent(path, written, ignored);
}

void run(int argc, char **argv) {
  cxxopts::Options parser = makeParser();
  cxxopts::ParseResult parsed = parser.parse(argc, argv);
  if (parsed.count("help")) {
    write(StandardOutput, parser.help() + Example);
    return;
  }
  if (!parsed.unmatched().empty())
    throw UsageError("unexpected argument '" + parsed.unmatched().front() + "'");
  smith::Request request = requestOf(parsed);

  smith::Sample sample = smith::generate(request);
  std::string programPath = parsed.count("output") ? textOf(parsed, "output") : StandardOutput;
  write(programPath, headingOf(request) + sample.source);
  if (!parsed.count("expected"))
    return;
  std::string expectedPath = textOf(parsed, "expected");
  if (wouldOverwrite(expectedPath, programPath))
    throw UsageError("--expected '" + expectedPath + "' would overwrite the program");
  write(expectedPath, sample.output);
}

int report(const std::exception &error, int status) {
  std::cerr << "pins-smith: error: " << error.what() << "\n";
  if (status == BadUsage)
    std::cerr << "Run 'pins-smith --help' for the options.\n";
  return status;
}

} // namespace

int main(int argc, char **argv) {
  try {
    run(argc, argv);
    return 0;
  } catch (const cxxopts::exceptions::exception &error) {
    return report(error, BadUsage);
  } catch (const UsageError &error) {
    return report(error, BadUsage);
  } catch (const std::exception &error) {
    return report(error, Failure);
  }
}
