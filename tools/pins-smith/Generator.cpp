#include "Generator.h"

#include "Evaluator.h"
#include "ExplicitZeros.h"
#include "Functions.h"
#include "Nodes.h"
#include "Statements.h"

#include <stdexcept>

namespace smith {

using enum Operator;

namespace {

/// More passes than an optimiser will run at compile time to learn the result of a loop.
constexpr int64_t StirringPasses = 500;
constexpr int InputCount = 5;

class Generator {
public:
  explicit Generator(const Request &request)
      : request_(request), context_{request.language, request.focus, Random(request.seed)} {}

  Sample run() {
    program_.arrayLength = context_.arrayLength = context_.random.between(6, 70);
    declareGlobals();
    defineTrace();
    if (context_.language.hasPointers)
      defineBump();

    Evaluator evaluator(context_.language, program_);
    addToMain(stir(), evaluator);
    addToMain(setGlobals(evaluator.valueOf(*noise_)), evaluator);
    for (uint64_t count = 0; count < request_.size; ++count)
      addFamily(evaluator);
    addToMain(finalChecksum(), evaluator);
    if (request_.hasExplicitZeros)
      addExplicitZeros(program_, context_);
    return {context_.language.print(program_), output_};
  }

private:
  const Variable *addGlobal(const std::string &name, Type type = Type::Integer) {
    return &program_.globals.emplace_back(Variable{name, type});
  }

  /// Random code uses only what is declared in `globals_`, and reads the inputs.
  void declareGlobals() {
    Fixtures &fixtures = context_.fixtures;
    fixtures.checksum = addGlobal("checksum");
    noise_ = addGlobal("noise");
    counter_ = addGlobal("counter");
    globals_.budget = addGlobal("budget");
    fixtures.length = addGlobal("length");
    for (int number = 1; number <= InputCount; ++number)
      fixtures.inputs.push_back(addGlobal("input" + std::to_string(number)));
    fixtures.largest = fixtures.inputs[0];
    fixtures.smallest = fixtures.inputs[1];
    if (context_.focus.edgeDivision > 0)
      fixtures.minusOne = fixtures.inputs[2];

    globals_.declare(*addGlobal("x"));
    globals_.declare(*addGlobal("y"));
    globals_.declare(*addGlobal("first", Type::Array));
    globals_.declare(*addGlobal("second", Type::Array));
  }

  Function &addHelper(const std::string &name, const Variable &parameter) {
    Function &helper = program_.functions.emplace_back();
    helper.name = name;
    helper.parameters.push_back(parameter);
    return helper;
  }

  void defineTrace() {
    Function &trace = addHelper("trace", {"value", Type::Integer});
    trace.result = use(trace.parameters.front());
    trace.body = {addToChecksum(context_, trace.result)};
    context_.fixtures.trace = &trace;
  }

  void defineBump() {
    Function &bump = addHelper("bump", {"target", Type::Pointer});
    Expr target = unary(ExprKind::Dereference, use(bump.parameters.front()));
    bump.body = {assign(target, plus(binary(target, Multiply, constant(3)), 1))};
    bump.result = target;
    context_.fixtures.bump = &bump;
  }

  /// Fills the arrays, and leaves in `noise` a number that we know but the compiler does not.
  Block stir() {
    Expr noise = use(*noise_);
    Expr scaled = binary(noise, Multiply, constant(1'103'515'245));
    Block body{assign(noise, plus(scaled, context_.random.between(1, 99'999)))};
    for (const Variable *array : globals_.readable(Type::Array)) {
      Expr index = binary(use(*counter_), Remainder, constant(context_.arrayLength));
      Expr shrunk = binary(noise, Divide, constant(interestingNumber(context_)));
      body.push_back(assign(element(use(*array), index), body.size() == 1 ? noise : shrunk));
    }
    return countUp(context_, *counter_, constant(0), constant(StirringPasses), 1, body);
  }

  int64_t chooseValue(const Variable *input) {
    const Fixtures &fixtures = context_.fixtures;
    if (input == fixtures.largest)
      return context_.language.largest();
    if (input == fixtures.smallest)
      return context_.language.smallest();
    return input == fixtures.minusOne ? -1 : interestingNumber(context_);
  }

  /// Gives the globals chosen values, each disguised as `noise` plus a constant.
  Block setGlobals(int64_t noise) {
    const Language &language = context_.language;
    Block block;
    auto set = [&](const Variable *global, int64_t value) {
      int64_t rest = language.wrap(static_cast<uint64_t>(value) - static_cast<uint64_t>(noise));
      block.push_back(assign(use(*global), binary(use(*noise_), Add, constant(rest))));
    };
    for (const Variable *input : context_.fixtures.inputs)
      set(input, chooseValue(input));
    for (const Variable *global : globals_.readable(Type::Integer))
      set(global, interestingNumber(context_));
    set(context_.fixtures.length, context_.arrayLength);
    set(globals_.budget, context_.random.between(1, 3));
    return block;
  }

  /// Tries new families until one is quick enough.
  void addFamily(Evaluator &evaluator) {
    while (true) {
      std::list<Function> family = functions_.makeFamily(globals_);
      Callee entry{.function = &family.back(), .isFinished = true};
      Expr result = Expressions(context_, globals_).callTo(entry, 0);
      if (tryAddToMain({addToChecksum(context_, result), printChecksum(context_)}, evaluator)) {
        program_.functions.splice(program_.functions.end(), family);
        return;
      }
    }
  }

  Block finalChecksum() {
    Block block;
    for (const Variable *global : globals_.variables) {
      if (global->type == Type::Array)
        append(block, addArrayToChecksum(context_, use(*global), *counter_));
      else
        block.push_back(addToChecksum(context_, use(*global)));
      block.push_back(printChecksum(context_));
    }
    return block;
  }

  bool tryAddToMain(const Block &statements, Evaluator &evaluator) {
    std::optional<std::string> printed = evaluator.run(statements);
    if (!printed)
      return false;
    output_ += *printed;
    append(program_.main, statements);
    return true;
  }

  void addToMain(const Block &statements, Evaluator &evaluator) {
    if (!tryAddToMain(statements, evaluator))
      throw std::logic_error("internal error: the fixed part of the program ran out of fuel");
  }

  const Request &request_;
  Context context_;
  Functions functions_{context_};
  Program program_;
  Scope globals_;
  const Variable *noise_ = nullptr;
  const Variable *counter_ = nullptr;
  std::string output_;
};

} // namespace

Sample generate(const Request &request) {
  return Generator(request).run();
}

} // namespace smith
