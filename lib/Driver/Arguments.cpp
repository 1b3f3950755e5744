#include "Driver/Arguments.h"

#include "Basic/Text.h"
#include "Build/Options.h"
#include "Sema/Spelling.h"
#include "System/Writing.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/raw_ostream.h"

using llvm::StringRef;

namespace pins {
namespace {

/// Whether each option, spelled with its dashes, takes a value.
llvm::StringMap<bool> listOptions(const cxxopts::Options &parser) {
  llvm::StringMap<bool> takesValue;
  for (const std::string &group : parser.groups()) {
    for (const cxxopts::HelpOptionDetails &option : parser.group_help(group).options) {
      if (!option.s.empty())
        takesValue["-" + option.s] = !option.is_boolean;
      for (const std::string &name : option.l)
        takesValue["--" + name] = !option.is_boolean;
    }
  }
  return takesValue;
}

llvm::Error unknownOption(StringRef option, const llvm::StringMap<bool> &known) {
  SpellingGuess guess(option);
  for (StringRef candidate : known.keys())
    guess.offer(candidate);
  std::string message = "unknown option " + quoted(option);
  if (option == "--dump" || option == "--exec")
    message += "; the course's options go with 'pinsc PINS FILE'";
  else if (!guess.best().empty())
    message += "; did you mean " + quoted(guess.best()) + "?";
  return llvm::createStringError(message);
}

struct SplitOption {
  std::string name;
  std::optional<std::string> value;
};

SplitOption splitOption(StringRef argument, const llvm::StringMap<bool> &takesValue) {
  if (argument == "-O")
    return {"-O", "1"};
  auto [name, value] = argument.split('=');
  std::optional<std::string> attached;
  if (argument.contains('='))
    attached = value;
  if (name.starts_with("--"))
    return {name.str(), attached};
  // Like -emit-llvm, a long option may be written with one dash.
  if (takesValue.contains("-" + name.str()))
    return {"-" + name.str(), attached};
  if (argument.size() > 2 && takesValue.lookup(argument.take_front(2)))
    return {argument.take_front(2).str(), argument.drop_front(2).str()};
  return {argument.str(), std::nullopt};
}

/// Gives each option and each value an argument of its own, and moves the files behind "--".
llvm::Expected<std::vector<std::string>> normalize(llvm::ArrayRef<std::string> arguments,
                                                   const llvm::StringMap<bool> &takesValue) {
  std::vector<std::string> options;
  std::vector<std::string> files;
  while (!arguments.empty()) {
    const std::string &argument = arguments.consume_front();
    if (argument == "--")
      break;
    if (argument == "-" || !argument.starts_with("-")) {
      files.push_back(argument);
      continue;
    }
    auto [name, value] = splitOption(argument, takesValue);
    if (!takesValue.contains(name))
      return unknownOption(name, takesValue);
    if (takesValue.at(name) && !value && !arguments.empty())
      value = arguments.consume_front();
    if (takesValue.at(name) != value.has_value() || value == "")
      return llvm::createStringError("option " + quoted(name) +
                                     (takesValue.at(name) ? " needs a value" : " takes no value"));
    options.push_back(name);
    if (value)
      options.push_back(*value);
  }
  options.emplace_back("--");
  options.insert(options.end(), files.begin(), files.end());
  options.insert(options.end(), arguments.begin(), arguments.end());
  return options;
}

} // namespace

llvm::Expected<cxxopts::ParseResult> parseArguments(cxxopts::Options &parser,
                                                    llvm::ArrayRef<std::string> arguments) {
  llvm::Expected<std::vector<std::string>> normalized = normalize(arguments, listOptions(parser));
  if (!normalized)
    return normalized.takeError();
  std::vector<const char *> argv{parser.program().c_str()};
  for (const std::string &argument : *normalized)
    argv.push_back(argument.c_str());
  try {
    return parser.parse(static_cast<int>(argv.size()), argv.data());
  } catch (const cxxopts::exceptions::exception &error) {
    return llvm::createStringError(printable(error.what()));
  }
}

std::vector<std::string> valuesOf(const cxxopts::ParseResult &parsed, const std::string &option) {
  std::vector<std::string> values;
  for (const cxxopts::KeyValue &argument : parsed.arguments())
    if (argument.key() == option)
      values.push_back(argument.value());
  return values;
}

std::string valueOf(const cxxopts::ParseResult &parsed, const std::string &option) {
  return parsed.count(option) ? parsed[option].as<std::string>() : "";
}

int refuseCommandLine(StringRef tool, llvm::Error error) {
  llvm::errs() << tool << ": error: " << llvm::toString(std::move(error)) << "\nhelp: '" << tool
               << " --help' lists the options\n";
  return BadCommandLine;
}

int printText(StringRef tool, StringRef text) {
  llvm::Error error = writeFile("-", text);
  if (!error)
    return Success;
  llvm::errs() << tool << ": error: cannot write the output: " << llvm::toString(std::move(error))
               << '\n';
  return Failure;
}

} // namespace pins
