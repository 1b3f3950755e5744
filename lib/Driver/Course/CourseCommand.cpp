// `pinsc PINS`: the command line, the dumps and the statuses of the PINS'23 course's compilers.

#include "Basic/Files.h"
#include "Build/Compilation.h"
#include "Build/Reporting.h"
#include "Driver/CommandLine.h"
#include "Driver/CommonOptions.h"
#include "Languages/Pins23/Dumps.h"
#include "Languages/Pins23/Pins23.h"

#include <set>

using llvm::Error;
using llvm::StringRef;

namespace pins {
namespace {

constexpr StringRef Tool = "pinsc PINS";
constexpr int ErrorInSource = 99;

enum class CoursePhase : uint8_t { Lex, Syn, Ast, Name, Typ, Frm, Imc, Int };
constexpr auto PhaseNames =
    std::to_array<StringRef>({"LEX", "SYN", "AST", "NAME", "TYP", "FRM", "IMC", "INT"});

struct Request {
  Options options;
  std::string bytes;
  CoursePhase last = CoursePhase::Lex;
  std::set<CoursePhase> dumps;

  bool runsProgram() const { return last == CoursePhase::Int && dumps.contains(last); }
};

cxxopts::Options makeParser() {
  cxxopts::Options parser(Tool.str(),
                          "Behaves as the compilers of the PINS'23 course do. The phases are " +
                              llvm::join(PhaseNames, ", ") + ".\n");
  // clang-format off
  parser.add_options()
    ("exec", "Stop after this phase; by default LEX", cxxopts::value<std::string>(), "PHASE")
    ("dump", "Print the results of these phases; INT runs the program", cxxopts::value<std::string>(), "PHASE,...")
    ("memory", "Accepted and ignored", cxxopts::value<std::string>(), "BYTES")
    ("h,help", "Show this text");
  // clang-format on
  return parser.custom_help("FILE [options]").set_width(100);
}

Error readDumps(const cxxopts::ParseResult &parsed, std::set<CoursePhase> &dumps) {
  for (const std::string &list : valuesOf(parsed, "dump")) {
    for (StringRef name : llvm::split(list, ',')) {
      CoursePhase phase{};
      if (Error error = findChoice("dump", name, PhaseNames, phase))
        return error;
      dumps.insert(phase);
    }
  }
  if (dumps.contains(CoursePhase::Imc))
    return llvm::createStringError("there is no dump of IMC, since no two compilers agree on one; "
                                   "'pinsc --emit=llvm FILE' shows the intermediate code of pinsc");
  return Error::success();
}

Error readRequest(const cxxopts::ParseResult &parsed, Request &request) {
  if (parsed.unmatched().size() != 1)
    return llvm::createStringError("exactly one source file must be given");
  if (!llvm::all_of(valueOf(parsed, "memory"), llvm::isDigit))
    return llvm::createStringError("--memory needs a number");
  if (Error error = readChoice(parsed, "exec", PhaseNames, request.last))
    return error;
  if (Error error = readDumps(parsed, request.dumps))
    return error;

  request.options.sources = parsed.unmatched();
  request.options.frontend.language = pins23::language.id;
  const std::string &path = parsed.unmatched().front();
  if (Error error = readFile(path).moveInto(request.bytes))
    return llvm::createStringError("cannot read " + quotedPath(path) + ": " +
                                   llvm::toString(std::move(error)));
  return Error::success();
}

/// Shows the errors if there are any, and otherwise `dump` if --dump asks for this phase. Warnings
/// are shown once, in the last phase.
int finishPhase(CoursePhase phase, const Request &request, const DiagnosticEngine &diagnostics,
                const SourceManager &sources, StringRef dump) {
  if (diagnostics.hasErrors() || (phase == request.last && !request.runsProgram()))
    showDiagnostics(diagnostics, sources, request.options);
  if (diagnostics.hasErrors())
    return ErrorInSource;
  return request.dumps.contains(phase) ? printText(Tool, dump) : Success;
}

std::optional<pins23::TreeDump> treeDumpOf(CoursePhase phase) {
  switch (phase) {
  case CoursePhase::Ast:
    return pins23::TreeDump::Ast;
  case CoursePhase::Name:
    return pins23::TreeDump::Names;
  case CoursePhase::Typ:
    return pins23::TreeDump::Types;
  case CoursePhase::Frm:
    return pins23::TreeDump::Frames;
  default:
    return std::nullopt;
  }
}

int runLexer(const Request &request) {
  SourceManager sources;
  DiagnosticEngine diagnostics;
  // `add` cannot fail here: `readFile` has already refused a file that is too large.
  SourceFile *file = sources.add(request.options.sources.front(), request.bytes);
  std::string dump = pins23::dumpTokens(*file, diagnostics);
  return finishPhase(CoursePhase::Lex, request, diagnostics, sources, dump);
}

/// Runs the front end as far as `phase` and no further, so that later mistakes are not reported.
int runFrontend(CoursePhase phase, const Request &request) {
  FrontendOptions options = request.options.frontend;
  if (phase <= CoursePhase::Name)
    options.lastPhase = phase == CoursePhase::Name ? Phase::Binding : Phase::Parsing;
  Frontend frontend(options);
  frontend.addSource(request.options.sources.front(), request.bytes);

  std::string dump;
  std::optional<pins23::TreeDump> kind = treeDumpOf(phase);
  if (frontend.run() && kind && request.dumps.contains(phase)) {
    if (Error error =
            pins23::dumpTree(frontend.program(), frontend.sources(), *kind).moveInto(dump))
      frontend.diagnostics().report(Diag::CannotBuild, {}, llvm::toString(std::move(error)));
  }
  return finishPhase(phase, request, frontend.diagnostics(), frontend.sources(), dump);
}

int runProgram(const Request &request) {
  Options options = request.options;
  options.action = Action::Run;
  options.sourceBytes = request.bytes;
  options.backend.level = OptLevel::O2;
  return compile(options);
}

} // namespace

int runCourseCompiler(llvm::ArrayRef<std::string> arguments) {
  cxxopts::Options parser = makeParser();
  llvm::Expected<cxxopts::ParseResult> parsed = parseArguments(parser, arguments);
  if (!parsed)
    return refuseCommandLine(Tool, parsed.takeError());
  if (parsed->count("help"))
    return printText(Tool, parser.help());
  Request request;
  if (Error error = readRequest(*parsed, request))
    return refuseCommandLine(Tool, std::move(error));

  std::set<CoursePhase> phases(request.dumps.begin(), request.dumps.upper_bound(request.last));
  phases.insert(request.last);
  for (CoursePhase phase : phases)
    if (int status = phase == CoursePhase::Lex ? runLexer(request) : runFrontend(phase, request))
      return status;
  return request.runsProgram() ? runProgram(request) : Success;
}

} // namespace pins
