#include "Smith/Generator.h"

#include "Smith/Evaluator.h"
#include "Smith/ExplicitZeros.h"
#include "Smith/Functions.h"
#include "Smith/Kernels/Kernels.h"
#include "Smith/Nodes.h"
#include "Smith/Statements.h"
#include "Smith/Summaries.h"

#include <functional>

namespace smith {

using enum Operator;

namespace {

/// More iterations than an optimiser will run at compile time to learn the result of a loop.
constexpr int64_t NoiseIterations = 500;
constexpr int InputCount = 5;
/// Three nested loops over a larger table would run out of fuel.
constexpr int64_t LongestSide = 18;

class Generator {
public:
  explicit Generator(const Request &request)
      : request_(request),
        context_{request.language, request.focus, program_, Random(request.seed)} {}

  Sample run() {
    bool hasKernels = context_.focus.hasKernels;
    program_.arrayLength = hasKernels
                               ? context_.random.between(KernelArrayLength, KernelArrayLength + 70)
                               : context_.random.between(6, 70);
    declareGlobals();
    if (context_.focus.textbookLoop > 0)
      declareTables();
    if (context_.valueChance() > 0)
      declareValues();
    defineTrace();
    if (context_.language.hasPointers)
      defineBump();
    Block kernelCalls = hasKernels ? addKernels(program_, context_, request_.size) : Block{};

    Evaluator evaluator(context_.language, program_);
    addToMain(generateNoise(), evaluator);
    addToMain(setGlobals(evaluator.valueOf(*noise_)), evaluator);
    addToMain(fillTables(), evaluator);
    addToMain(kernelCalls, evaluator);
    for (uint64_t count = 0; !hasKernels && count < request_.size; ++count) {
      addFamily(evaluator);
      addToMain(resetHeavyGlobals(evaluator), evaluator);
    }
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

  void declareTables() {
    Fixtures &fixtures = context_.fixtures;
    program_.tableSide = context_.random.between(5, std::min(LongestSide, program_.arrayLength));
    fixtures.side = addGlobal("side");
    column_ = addGlobal("column");
    fixtures.tables = {addGlobal("table", Type::Table), addGlobal("grid", Type::Table)};
  }

  /// The record gets its fields in a random order, which varies its layout.
  void declareValues() {
    std::vector<Type> fieldTypes{Type::Integer, Type::Integer, Type::Array};
    for (Type type : {Type::Real, Type::Text, Type::Union, Type::Map, Type::Stack})
      if (context_.hasVariablesOf(type))
        fieldTypes.push_back(type);
    while (!fieldTypes.empty()) {
      auto chosen = fieldTypes.begin() + context_.random.between(0, std::ssize(fieldTypes) - 1);
      program_.fields.push_back({"part" + std::to_string(program_.fields.size() + 1), *chosen});
      fieldTypes.erase(chosen);
    }

    int number = 0;
    for (Type type : context_.language.valueTypes) {
      const Variable *global = addGlobal("shared" + std::to_string(++number), type);
      globals_.declare(*global);
      if (context_.language.buildsTexts && type != Type::Real)
        untouched_.emplace_back(global, addGlobal("untouched" + std::to_string(number), type));
    }
    defineSummaries(program_, context_);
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
  Block generateNoise() {
    Expr noise = use(*noise_);
    Expr scaled = binary(noise, Multiply, constant(1'103'515'245));
    Block body{assign(noise, plus(scaled, context_.random.between(1, 99'999)))};
    for (const Variable *array : globals_.readable(Type::Array)) {
      Expr index = binary(use(*counter_), Remainder, constant(context_.program.arrayLength));
      Expr shrunk = binary(noise, Divide, constant(interestingNumber(context_)));
      body.push_back(assign(element(use(*array), index), body.size() == 1 ? noise : shrunk));
    }
    return countUp(context_, *counter_, constant(0), constant(NoiseIterations), 1, body);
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
    set(context_.fixtures.length, context_.program.arrayLength);
    set(globals_.budget, context_.random.between(1, 3));
    if (context_.fixtures.side)
      set(context_.fixtures.side, program_.tableSide);
    return block;
  }

  /// Runs the statement that `visit` makes for each cell of each table.
  Block forEachCell(const std::function<Stmt(const Expr &cell)> &visit) {
    Block block;
    for (const Variable *table : context_.fixtures.tables) {
      Expr side = use(*context_.fixtures.side);
      Stmt step = visit(element(element(use(*table), use(*counter_)), use(*column_)));
      Block row = countUp(context_, *column_, constant(0), side, 1, {step});
      append(block, countUp(context_, *counter_, constant(0), side, 1, row));
    }
    return block;
  }

  Block fillTables() {
    return forEachCell([&](const Expr &cell) {
      Expr mixed = binary(binary(use(*noise_), Add, use(*counter_)), Multiply, use(*column_));
      return assign(cell, binary(mixed, Remainder, constant(context_.random.between(3, 999))));
    });
  }

  /// Tries new families until one is quick enough.
  void addFamily(Evaluator &evaluator) {
    while (true) {
      std::list<Function> family = functions_.makeFamily(globals_);
      Callee entry{.function = &family.back(), .isFinished = true};
      Expr result = Expressions(context_, globals_).callTo(entry, 0);
      Block statements{addToChecksum(context_, result)};
      for (const Variable *value : globals_.readable(Type::Function))
        statements.push_back(Statements(context_, globals_).callOfValue(*value));
      statements.push_back(printChecksum(context_));
      if (tryAddToMain(statements, evaluator)) {
        program_.functions.splice(program_.functions.end(), family);
        return;
      }
    }
  }

  /// Resets the texts, maps and stacks that have grown large. Otherwise copying them would soon
  /// make nearly every new family run out of fuel.
  Block resetHeavyGlobals(const Evaluator &evaluator) {
    Block block;
    for (auto [global, untouched] : untouched_)
      if (evaluator.isHeavy(*global))
        append(block, {addToChecksum(context_, summaryOf(context_, use(*global))),
                       assign(use(*global), use(*untouched))});
    return block;
  }

  Block finalChecksum() {
    Block block = forEachCell([&](const Expr &cell) { return addToChecksum(context_, cell); });
    for (const Variable *global : globals_.variables) {
      if (global->type == Type::Array)
        append(block, addArrayToChecksum(context_, use(*global), *counter_));
      else
        block.push_back(addToChecksum(context_, summaryOf(context_, use(*global))));
      block.push_back(printChecksum(context_));
    }
    return block;
  }

  bool tryAddToMain(const Block &statements, Evaluator &evaluator) {
    std::optional<std::string> printed = evaluator.tryToRun(statements);
    if (!printed)
      return false;
    output_ += *printed;
    append(program_.main, statements);
    return true;
  }

  void addToMain(const Block &statements, Evaluator &evaluator) {
    output_ += evaluator.run(statements);
    append(program_.main, statements);
  }

  const Request &request_;
  Program program_;
  Context context_;
  Functions functions_{context_};
  Scope globals_;
  const Variable *noise_ = nullptr;
  const Variable *counter_ = nullptr;
  const Variable *column_ = nullptr;
  /// Each global that can grow, paired with one of the same type that keeps its starting value.
  std::vector<std::pair<const Variable *, const Variable *>> untouched_;
  std::string output_;
};

} // namespace

Sample generate(const Request &request) {
  return Generator(request).run();
}

} // namespace smith
