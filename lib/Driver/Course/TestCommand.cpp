// `pinsc test`: runs the PINS'23 course's collections against pinsc or against another compiler.

#include "Basic/Files.h"
#include "Build/Reporting.h"
#include "Driver/CommandLine.h"
#include "Driver/CommonOptions.h"
#include "Driver/Course/Difference.h"
#include "Languages/Pins23/TestCollection.h"
#include "System/Process.h"
#include "System/ScratchFiles.h"
#include "System/Writing.h"

#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/StringSaver.h"

using llvm::Error;
using llvm::StringRef;
using pins::pins23::CollectedTest;
using pins::pins23::TestCollection;

namespace pins {
namespace {

constexpr StringRef Tool = "pinsc test";

cxxopts::Options makeParser() {
  cxxopts::Options parser(Tool.str(), "Runs test collections of the PINS'23 course.\n");
  // clang-format off
  parser.add_options()
    ("with", "Test this compiler instead of pinsc, as in --with 'java -cp out Main'. It is started without a shell, and gets: PINS FILE FLAGS", cxxopts::value<std::string>(), "COMMAND")
    ("timeout", "The time limit of each test; by default 10", cxxopts::value<std::string>(), "SECONDS")
    ("h,help", "Show this text");
  // clang-format on
  return parser.custom_help("[options] FILE.tst...").set_width(100);
}

class TestRun {
public:
  Error configure(const cxxopts::ParseResult &parsed, const std::string &self) {
    if (parsed.unmatched().empty())
      return llvm::createStringError("no test collection was given");
    std::string limit = valueOf(parsed, "timeout");
    if (!limit.empty() && (StringRef(limit).getAsInteger(10, seconds_) || seconds_ == 0))
      return llvm::createStringError("--timeout needs a number of seconds, not " + quoted(limit));
    compiler_ = {self};
    return parsed.count("with") ? chooseCompiler(valueOf(parsed, "with")) : Error::success();
  }

  int runAll(llvm::ArrayRef<std::string> paths) {
    std::vector<TestCollection> collections;
    for (const std::string &path : paths)
      collections.push_back(load(path));
    for (size_t index = 0; index < paths.size() && !diagnostics_.hasErrors(); ++index)
      runCollection(paths[index], collections[index]);
    if (diagnostics_.hasErrors()) {
      showDiagnostics(diagnostics_, sources_, Options());
      return Failure;
    }
    int status = printText(Tool, llvm::formatv("{0} passed, {1} failed\n", passed_, failed_).str());
    return failed_ == 0 ? status : Failure;
  }

private:
  Error chooseCompiler(StringRef command) {
    llvm::BumpPtrAllocator allocator;
    llvm::StringSaver saver(allocator);
    llvm::SmallVector<const char *> words;
    llvm::cl::TokenizeGNUCommandLine(command, saver, words);
    if (words.empty())
      return llvm::createStringError("--with needs a command");
    llvm::ErrorOr<std::string> program = llvm::sys::findProgramByName(words.front());
    if (!program)
      return llvm::createStringError("there is no program " + quotedPath(words.front()));
    compiler_.assign(words.begin(), words.end());
    compiler_.front() = *program;
    return Error::success();
  }

  TestCollection load(const std::string &path) {
    llvm::Expected<std::string> bytes = readFile(path);
    const SourceFile *file = bytes ? sources_.add(path, std::move(*bytes)) : nullptr;
    if (file)
      return pins23::readCollection(*file, diagnostics_);
    diagnostics_.report(Diag::CannotRead, {}, quotedPath(path),
                        bytes ? "it is too large" : llvm::toString(bytes.takeError()));
    return {};
  }

  void runCollection(StringRef path, const TestCollection &collection) {
    print(printable(path) + " ");
    std::string failures;
    for (const CollectedTest &test : collection.tests) {
      llvm::Expected<ProcessResult> result = runCompiler(test, collection);
      if (!result) {
        diagnostics_.report(Diag::CannotRun, {}, llvm::toString(result.takeError()));
        break;
      }
      std::string complaint = judge(test, *result);
      if (!complaint.empty() && isBroken(*result, collection)) {
        print("\n" + listErrors(*result));
        diagnostics_.report(Diag::CannotRun, {},
                            quotedPath(llvm::join(compiler_, " ")) + " ends with status " +
                                std::to_string(result->status) + " even for a trivial one");
        return;
      }
      ++(complaint.empty() ? passed_ : failed_);
      print(complaint.empty() ? "." : "F");
      if (!complaint.empty())
        failures +=
            llvm::formatv("\n{0}:{1}: FAILED: {2}\n{3}", printable(path),
                          sources_.position(test.span.begin).line, printable(test.name), complaint);
    }
    print("\n" + failures + (failures.empty() ? "" : "\n"));
  }

  llvm::Expected<ProcessResult> runCompiler(const CollectedTest &test,
                                            const TestCollection &collection) const {
    ScratchFiles scratch;
    std::vector<std::string> command = compiler_;
    command.emplace_back("PINS");
    command.push_back(scratch.add("test.pins", test.program));
    llvm::append_range(command, collection.compilerFlags);
    if (Error error = scratch.error())
      return error;
    return runProcess(command, {.seconds = seconds_});
  }

  /// A command that cannot start the compiler, as with a wrong class path, would fail each test
  /// with the same message. It is taken to be broken if it fails like that on a trivial program
  /// too.
  bool isBroken(const ProcessResult &failure, const TestCollection &collection) const {
    if (passed_ + failed_ > 0 || failure.status <= 0)
      return false;
    CollectedTest trivial;
    trivial.program = "fun main(x : integer) : integer = 0\n";
    std::optional<ProcessResult> result =
        llvm::expectedToOptional(runCompiler(trivial, collection));
    return result && result->status == failure.status && result->output == failure.output &&
           result->errors == failure.errors;
  }

  static std::string listErrors(const ProcessResult &result) {
    std::string text;
    std::vector<StringRef> messages = pins23::splitLines(result.errors);
    for (StringRef message : llvm::ArrayRef(messages).take_front(4))
      text += "  stderr: " + printableLines(message.take_front(200)) + "\n";
    return text;
  }

  /// Returns a description of the test's failure, or an empty string if the test passed.
  static std::string judge(const CollectedTest &test, const ProcessResult &result) {
    if (!result.failure.empty())
      return "  the compiler " + result.failure + "\n";
    std::string outcome = result.status ? std::to_string(result.status)
                                        : llvm::join(pins23::splitLines(result.output), "\n");
    if (llvm::is_contained(test.expectations, outcome))
      return "";

    StringRef expected = test.expectations.front();
    std::string wanted = test.expectsFailure ? "status " + printable(expected.take_front(20))
                                             : std::string("success");
    std::string complaint;
    if (result.status != 0)
      complaint = "  expected " + wanted + ", but the compiler " +
                  (result.hasCrashed() ? "crashed" : "ended") + " with status " + outcome + "\n";
    else if (test.expectsFailure)
      complaint = "  expected " + wanted + ", but the compiler succeeded\n";
    else
      complaint = "  (- expected, + actual)\n" + describeDifference(expected, outcome);
    if (test.expectations.size() > 1)
      complaint += "  no '!or:' alternative matches either\n";
    if (expected.contains("\n!code:"))
      complaint += "  the expectation holds a line '!code:'; is an '!end' missing before it?\n";
    return complaint + listErrors(result);
  }

  /// Ignores a failure to write, since `runAll` reports one when it prints the totals.
  static void print(const std::string &text) { llvm::consumeError(writeFile("-", text)); }

  std::vector<std::string> compiler_;
  unsigned seconds_ = 10;
  SourceManager sources_;
  DiagnosticEngine diagnostics_;
  size_t passed_ = 0;
  size_t failed_ = 0;
};

} // namespace

int runTestCollections(const std::string &self, llvm::ArrayRef<std::string> arguments) {
  cxxopts::Options parser = makeParser();
  llvm::Expected<cxxopts::ParseResult> parsed = parseArguments(parser, arguments);
  if (!parsed)
    return refuseCommandLine(Tool, parsed.takeError());
  if (parsed->count("help"))
    return printText(Tool, parser.help());
  TestRun run;
  if (Error error = run.configure(*parsed, self))
    return refuseCommandLine(Tool, std::move(error));
  return run.runAll(parsed->unmatched());
}

} // namespace pins
