// pins-smith: writes a random program and the output that it must give.

#include "Generator.h"

#include <cxxopts.hpp>

#include <cerrno>
#include <charconv>
#include <cstring>
#include <fstream>
#include <iostream>

namespace {

constexpr int Failure = 1;
constexpr int BadUsage = 2;
constexpr uint64_t LargestSize = 1000;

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
    ("lang", "pins21, pins23 or prev25; by default pins21", cxxopts::value<std::string>(), "LANGUAGE")
    ("seed", "Which program to write; the same seed always gives the same one", cxxopts::value<std::string>(), "N")
    ("size", "From 1, the default, to 1000; each step adds about 80 lines", cxxopts::value<std::string>(), "N")
    ("o,output", "Write the program here instead of to standard output", cxxopts::value<std::string>(), "FILE")
    ("expected", "Write what the program must print here", cxxopts::value<std::string>(), "FILE")
    ("h,help", "Show this text");
  // clang-format on
  return parser.custom_help("--seed=N [options]").set_width(100);
}

constexpr const char *Example = R"(
Example:
  pins-smith --lang=pins21 --seed=7 -o prog.pins --expected prog.out
  pinsc run -O2 prog.pins | diff - prog.out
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
  for (const smith::Language *language : {&smith::Pins21, &smith::Pins23, &smith::Prev25})
    if (name == language->name)
      return *language;
  throw UsageError("--lang needs pins21, pins23 or prev25, not '" + name + "'");
}

void writeFile(const std::string &path, const std::string &text) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << text << std::flush))
    throw std::runtime_error("cannot write '" + path + "': " + std::strerror(errno));
}

void writeStandardOutput(const std::string &text) {
  if (!(std::cout << text << std::flush))
    throw std::runtime_error(std::string("cannot write the output: ") + std::strerror(errno));
}

void run(int argc, char **argv) {
  cxxopts::Options parser = makeParser();
  cxxopts::ParseResult parsed = parser.parse(argc, argv);
  if (parsed.count("help")) {
    writeStandardOutput(parser.help() + Example);
    return;
  }
  if (!parsed.unmatched().empty())
    throw UsageError("unexpected argument '" + parsed.unmatched().front() + "'");
  const smith::Language &language = languageOf(parsed);
  if (!parsed.count("seed"))
    throw UsageError("no --seed was given");
  uint64_t seed = numberOf(parsed, "seed", 0, UINT64_MAX);
  uint64_t size = parsed.count("size") ? numberOf(parsed, "size", 1, LargestSize) : 1;

  smith::Sample sample = smith::generate(language, seed, size);
  std::string source = std::string("# pins-smith --lang=") + language.name +
                       " --seed=" + std::to_string(seed) + " --size=" + std::to_string(size) +
                       "\n" + sample.source;
  if (parsed.count("output"))
    writeFile(textOf(parsed, "output"), source);
  else
    writeStandardOutput(source);
  if (parsed.count("expected"))
    writeFile(textOf(parsed, "expected"), sample.output);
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
