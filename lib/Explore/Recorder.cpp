#include "Explore/Recorder.h"

#include "Explore/Limits.h"
#include "Explore/Snapshots.h"

#include "llvm/Support/Process.h"

using llvm::cast;

namespace pins::explore {
namespace {

struct Step {
  llvm::StringRef kind;
  Span span;
  Snapshot snapshot;
  /// How many bytes the program has printed before this step.
  size_t outputSize = 0;
  /// The numbers of the outer variables that the step reaches through static links.
  llvm::SmallSetVector<size_t, 2> uses = {};
};

json::Value stepToJson(const Step &step) {
  json::Array stack;
  for (auto [call, variables] : step.snapshot.stack)
    stack.push_back(json::Array{call, variables});
  return json::Object{{"kind", step.kind},
                      {"span", spanToJson(step.span)},
                      {"stack", std::move(stack)},
                      {"globals", step.snapshot.globals},
                      {"heap", step.snapshot.heap},
                      {"result", step.snapshot.result},
                      {"outputSize", step.outputSize},
                      {"uses", json::Array(step.uses)}};
}

class Recorder {
public:
  Recorder(llvm::ArrayRef<Probe> probes, unsigned mostSteps, Declarations &declarations)
      : probes_(probes), mostSteps_(mostSteps), declarations_(declarations) {}

  llvm::Expected<json::Value> record(llvm::StringRef executable) {
    if (llvm::Error error = process_.start(executable))
      return error;
    while (cut_.empty()) {
      std::optional<ProbedProcess::Event> event = process_.runToNextProbe([&] { askForInput(); });
      if (!event) {
        addLastStep();
        break;
      }
      if (makesSense(*event))
        handle(probes_[event->probe], event->first, event->second);
      else
        cut_ = "the program has damaged its own memory";
    }
    return describeRun();
  }

private:
  /// A program that writes outside its variables can go on at any instruction.
  bool makesSense(const ProbedProcess::Event &event) const {
    if (event.probe >= probes_.size())
      return false;
    const Probe &probe = probes_[event.probe];
    bool isGlobal = probe.kind == Probe::Kind::Variable && !cast<Decl>(probe.node)->owner;
    return !state_.stack.empty() || isGlobal || probe.kind == Probe::Kind::Enter;
  }

  void handle(const Probe &probe, uint64_t first, uint64_t second) {
    using enum Probe::Kind;
    switch (probe.kind) {
    case Enter:
      return enter(*cast<FunDecl>(probe.node), first, second);
    case Variable:
      return state_.addVariable(*cast<VarDecl>(probe.node), probe.span, first);
    case Start:
      return addStep("call", probe.span);
    case Statement:
      return addStep("statement", probe.span);
    case OuterUse:
      return addUse(*cast<NameExpr>(probe.node)->decl);
    case FunctionValue:
      state_.functionNames[first] = printable(cast<Decl>(probe.node)->name.text());
      return;
    case Return:
      return leave(*cast<FunDecl>(probe.node), probe.span, first);
    case New:
      return state_.addBlock(first, second);
    case Delete:
      return state_.deleteBlock(first);
    }
  }

  void enter(const FunDecl &function, uint64_t frame, uint64_t link) {
    Span callSite = state_.stack.empty() ? Span() : state_.stack.back().span;
    std::optional<size_t> target = state_.enter(frame, link).linkTarget;
    json::Object call{{"function", declarations_.numberOf(function)},
                      {"ordinal", ++callCounts_[&function]},
                      {"depth", state_.stack.size()},
                      {"site", spanToJson(callSite)}};
    if (target)
      call["link"] = state_.stack[*target].number;
    calls_.push_back(std::move(call));
  }

  void leave(const FunDecl &function, Span span, uint64_t result) {
    // A module without a body is not worth two steps.
    if (function.isProgramBody && !steps_.empty() && steps_.back().kind == "call")
      steps_.pop_back();
    else
      addStep("return", span, function.resultType(), result);
    // The last character of a body could be taken for a result, so the name is marked instead.
    bool endsWithBody = function.resultType()->isVoid() && span.size() == 1;
    if (cut_.empty() && endsWithBody && !function.isProgramBody)
      steps_.back().span = function.name.span;
    state_.leave();
  }

  void addStep(llvm::StringRef kind, Span span, const Type *resultType = nullptr,
               uint64_t result = 0) {
    size_t mostBytes = limits::ValueBytesPerStep * std::max(mostSteps_, limits::DefaultSteps);
    if (steps_.size() == mostSteps_)
      cut_ = "it has reached the limit of " + counted(mostSteps_, "step") + "; --steps allows more";
    else if (snapshots_.storedBytes() > mostBytes)
      cut_ = "its values take too much room; a larger --steps allows more";
    if (!cut_.empty())
      return;
    state_.memory.forgetContents();
    state_.stack.back().span = span;
    state_.stack.back().step = steps_.size();
    steps_.push_back(
        {kind, span, snapshots_.take(resultType, result), process_.result().output.size()});
  }

  void addUse(const Decl &variable) {
    if (size_t step = state_.stack.back().step; step < steps_.size())
      steps_[step].uses.insert(declarations_.numberOf(variable));
  }

  /// The program's memory is gone by now, so the values are those that the step before has read.
  void addLastStep() {
    using enum ProcessResult::Ending;
    const ProcessResult &result = process_.result();
    if (result.ending == TimedOut)
      cut_ = "it has reached the limit of " + counted(seconds_, "second") +
             ", which includes any wait for input";
    else if (result.ending == Flooded)
      cut_ = "the program " + result.failure;
    if (!cut_.empty() && !steps_.empty())
      return;

    bool hasFailed = result.ending == Signalled ||
                     (result.status == 1 && llvm::StringRef(result.errors).contains("error: "));
    Span span = state_.stack.empty() ? Span() : state_.stack.back().span;
    steps_.push_back({hasFailed ? "error" : "end", span, snapshots_.take(), result.output.size()});
  }

  /// At a terminal, the user would otherwise see neither the program's question nor why nothing
  /// happens.
  void askForInput() {
    if (!isAtTerminal_)
      return;
    if (!std::exchange(hasAsked_, true))
      llvm::errs() << "pinsc: the program waits for input; type it, and end it with Ctrl-D\n";
    const std::string &output = process_.result().output;
    llvm::errs() << printableLines(output.substr(std::exchange(shownOutput_, output.size())));
  }

  json::Value describeRun() {
    const ProcessResult &result = process_.result();
    llvm::StringRef output = llvm::StringRef(result.output).take_front(limits::OutputBytes);
    std::string errors = printableLines(result.errors.substr(0, limits::OutputBytes));
    if (result.ending == ProcessResult::Ending::Signalled)
      errors += "error: the program " + result.failure;
    return json::Object{{"steps", json::Array(llvm::map_range(steps_, stepToJson))},
                        {"calls", std::move(calls_)},
                        {"values", snapshots_.takeValues()},
                        {"lists", snapshots_.takeLists()},
                        {"output", bytesToJson(output)},
                        {"errors", errors},
                        {"status", result.status},
                        {"cut", cut_}};
  }

  llvm::ArrayRef<Probe> probes_;
  unsigned mostSteps_;
  Declarations &declarations_;
  bool isAtTerminal_ = llvm::sys::Process::StandardInIsUserInput();
  unsigned seconds_ = isAtTerminal_ ? limits::SecondsAtTerminal : limits::Seconds;
  ProbedProcess process_{seconds_, limits::OutputBytes};
  RunState state_{process_};
  Snapshots snapshots_{state_, declarations_};

  std::vector<Step> steps_;
  json::Array calls_;
  llvm::DenseMap<const FunDecl *, size_t> callCounts_;
  /// Why the recording ends before the program does; otherwise empty.
  std::string cut_;
  bool hasAsked_ = false;
  size_t shownOutput_ = 0;
};

} // namespace

llvm::Expected<json::Value> recordRun(llvm::StringRef executable, llvm::ArrayRef<Probe> probes,
                                      unsigned mostSteps, Declarations &declarations) {
  return Recorder(probes, mostSteps, declarations).record(executable);
}

} // namespace pins::explore
