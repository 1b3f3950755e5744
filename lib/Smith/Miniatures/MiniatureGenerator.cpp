// Draws miniatures. It only makes a valid program likely: the auditor discards the others, and a
// discarded program costs far less than a run of the compiler that is being judged.

#include "Smith/Miniatures/Miniature.h"
#include "Smith/Nodes.h"
#include "Smith/Random.h"
#include "Smith/Types.h"

namespace smith {
namespace {

using enum Feature;

constexpr int64_t ArrayLength = 2;
constexpr int DeepestNesting = 3;
constexpr int DrawsPerSeed = 300;

/// What the code of one function can name.
struct Surroundings {
  Function *function = nullptr;
  int level = 0;
  std::vector<const Variable *> variables{};
  /// The functions that are complete, so that calling them is no recursion.
  std::vector<const Function *> callees{};
};

class MiniatureGenerator {
public:
  MiniatureGenerator(const Language &language, const Features &features, Random &random)
      : language_(language), features_(features), random_(random) {}

  Program run() && {
    program_.arrayLength = ArrayLength;
    program_.fields = {{"first"}, {"row", Type::Array}, {"last"}};
    if (has(Globals))
      declareVariables(program_.globals);
    for (int64_t count = has(Calls) ? random_.between(0, 2) : 0; count > 0; --count)
      defineFunction(program_.functions, /*isMain=*/false);
    defineFunction(program_.functions, /*isMain=*/true);
    return std::move(program_);
  }

private:
  bool has(Feature feature) const { return features_.contains(feature); }
  bool chooses(Feature feature, int chance) { return has(feature) && random_.percent(chance); }

  // Declarations.

  Variable &declare(std::list<Variable> &list, Type type) {
    bool isPointer = type == Type::Pointer || type == Type::ArrayPointer;
    std::string letter = isPointer ? "p" : (type == Type::Integer ? "x" : "a");
    Variable &variable =
        list.emplace_back(Variable{letter + std::to_string(++variableCount_), type, here_.level});
    here_.variables.push_back(&variable);
    return variable;
  }

  void declareVariables(std::list<Variable> &list) {
    for (int64_t count = random_.between(1, 2); count > 0; --count)
      declare(list, Type::Integer);
    if (chooses(here_.level == 0 ? Arrays : LocalArrays, 40))
      declare(list, Type::Array);
    if (chooses(Matrices, 10))
      declare(list, Type::Matrix);
    if (chooses(Records, 15))
      declare(list, Type::Record);
  }

  /// The first parameter is an integer, since recursion counts down in it.
  void declareParameters(Function &function, bool isMain) {
    int64_t fewest = language_.needsParameter ? 1 : 0;
    int64_t count = has(Parameters) && !isMain ? random_.between(fewest, 3) : fewest;
    for (int64_t index = 0; index < count; ++index) {
      Type type = Type::Integer;
      if (index > 0 && chooses(Pointers, 35))
        type = chooses(ArrayPointers, 35) ? Type::ArrayPointer : Type::Pointer;
      declare(function.parameters, type);
    }
    // What a compiler passes to `main` is its own choice.
    if (isMain)
      here_.variables.resize(here_.variables.size() - count);
  }

  void defineFunction(std::list<Function> &list, bool isMain) {
    Surroundings outer = here_;
    Function &function = list.emplace_back();
    function.name = isMain ? "main" : "f" + std::to_string(++functionCount_);
    function.parent = outer.function;
    here_.function = &function;
    ++here_.level;

    declareParameters(function, isMain);
    if (has(Locals))
      declareVariables(function.locals);
    if (isMain)
      setVariables(program_.globals, function.body);
    setVariables(function.locals, function.body);
    while (here_.level < DeepestNesting && function.nested.size() < 2 &&
           chooses(NestedFunctions, 45))
      defineFunction(function.nested, /*isMain=*/false);
    append(function.body, block(/*depth=*/2, random_.between(1, 3)));
    function.result = sumOfEverything();

    here_ = outer;
    here_.callees.push_back(&function);
  }

  void setVariables(const std::list<Variable> &variables, Block &body) {
    for (const Variable &variable : variables)
      for (Expr &cell : cellsOf(use(variable)))
        body.push_back(assign(std::move(cell), number()));
  }

  /// All the integers that `place` holds or points at.
  std::vector<Expr> cellsOf(const Expr &place) const {
    Type type = typeOf(place);
    if (type == Type::Integer)
      return {place};
    if (type == Type::Pointer || type == Type::ArrayPointer)
      return cellsOf(unary(ExprKind::Dereference, place));
    std::vector<Expr> cells;
    bool isRecord = type == Type::Record;
    int64_t parts = isRecord ? std::ssize(program_.fields) : lengthOf(type, program_);
    for (int64_t index = 0; index < parts; ++index) {
      Expr part = isRecord ? field(place, program_, index) : element(place, constant(index));
      std::ranges::move(cellsOf(part), std::back_inserter(cells));
    }
    return cells;
  }

  // Places.

  std::vector<const Variable *> usableVariables() const {
    std::vector<const Variable *> usable;
    for (const Variable *variable : here_.variables)
      if (has(featureOfUse(here_.level, *variable)))
        usable.push_back(variable);
    return usable;
  }

  std::optional<Expr> place() {
    std::vector<const Variable *> usable = usableVariables();
    if (usable.empty())
      return std::nullopt;
    Expr cell = random_.pick(cellsOf(use(*random_.pick(usable))));
    if (cell.kind == ExprKind::Element && chooses(Remainder, 30))
      cell.operands[1] = binary(expression(0), Operator::Remainder, constant(ArrayLength));
    return cell;
  }

  std::optional<Expr> argumentFor(const Variable &parameter, int depth) {
    if (parameter.type == Type::Integer)
      return expression(depth);
    std::optional<Expr> target = place();
    if (target && parameter.type == Type::Pointer)
      return unary(ExprKind::AddressOf, *target);
    if (target && target->kind == ExprKind::Element)
      return unary(ExprKind::AddressOf, target->operands[0]);
    return std::nullopt;
  }

  // Expressions.

  Expr number() {
    if (chooses(LargeNumbers, 3))
      return constant(random_.between(LargestSmallNumber, int64_t{1} << 40));
    return constant(random_.percent(85) ? random_.between(0, 12) : random_.between(100, 1200));
  }

  std::optional<Expr> callTo(const Function &callee, int depth) {
    if (!has(featureOfCall(*here_.function, callee)))
      return std::nullopt;
    std::vector<Expr> arguments;
    for (const Variable &parameter : callee.parameters) {
      std::optional<Expr> argument = argumentFor(parameter, depth);
      if (!argument)
        return std::nullopt;
      arguments.push_back(*argument);
    }
    return call(callee, arguments);
  }

  Expr arithmetic(int depth) {
    Expr left = expression(depth);
    if (chooses(Division, 12))
      return binary(left, Operator::Divide, constant(random_.between(1, 5)));
    if (chooses(Remainder, 12))
      return binary(left, Operator::Remainder, constant(random_.between(2, 9)));
    Operator op = random_.percent(75) ? Operator::Add : Operator::Subtract;
    if (chooses(Multiplication, 25))
      op = Operator::Multiply;
    return binary(left, op, expression(depth));
  }

  Expr expression(int depth) {
    if (depth > 0 && !here_.callees.empty() && random_.percent(20))
      if (std::optional<Expr> made = callTo(*random_.pick(here_.callees), depth - 1))
        return *made;
    if (depth > 0 && chooses(Negation, 5))
      return unary(ExprKind::Negate, expression(depth - 1));
    if (depth > 0 && random_.percent(65))
      return arithmetic(depth - 1);

    std::optional<Expr> cell = random_.percent(70) ? place() : std::nullopt;
    if (!cell)
      return number();
    if (depth > 0 && language_.hasAssignmentInExpressions && chooses(BlockOperands, 25))
      return {.kind = ExprKind::AssignThen, .operands = {*cell, number(), expression(depth - 1)}};
    return *cell;
  }

  Expr condition(int depth) {
    using enum Operator;
    if (depth > 0 && chooses(Logic, 10))
      return unary(ExprKind::Not, condition(depth - 1));
    if (depth > 0 && chooses(Logic, 25)) {
      Expr left = condition(depth - 1);
      Operator op = random_.pick({And, Or});
      return binary(left, op, condition(depth - 1));
    }
    Expr left = expression(1);
    Operator op = chooses(Equality, has(Ordering) ? 35 : 100)
                      ? random_.pick({Equal, NotEqual})
                      : random_.pick({Less, LessOrEqual, Greater, GreaterOrEqual});
    return binary(left, op, expression(1));
  }

  /// A wrong value anywhere is likely to show in this sum.
  Expr sumOfEverything() {
    Expr sum = expression(1);
    for (const Variable *variable : usableVariables())
      if (random_.percent(variable->level == here_.level ? 90 : 50))
        sum = binary(sum, Operator::Add, random_.pick(cellsOf(use(*variable))));
    return sum;
  }

  // Statements.

  Block block(int depth, int64_t length) {
    Block statements;
    for (; length > 0; --length) {
      bool compares = has(Ordering) || has(Equality);
      if (depth > 0 && compares && chooses(If, 25))
        statements.push_back(conditional(depth - 1));
      else if (depth > 0 && has(Ordering) && has(Locals) && chooses(While, 15))
        append(statements, loop(depth - 1));
      else if (std::optional<Stmt> recursive = recursion())
        statements.push_back(*recursive);
      else if (std::optional<Expr> target = place())
        statements.push_back(assign(*target, assignedValue()));
    }
    return statements;
  }

  /// Often it calls the latest function, which is otherwise likely to stay unused.
  Expr assignedValue() {
    if (!here_.callees.empty() && random_.percent(50))
      if (std::optional<Expr> made = callTo(*here_.callees.back(), 1))
        return *made;
    return expression(2);
  }

  Stmt conditional(int depth) {
    Expr test = condition(1);
    Block body = block(depth, random_.between(1, 2));
    return when(test, body, chooses(Else, 50) ? block(depth, 1) : Block());
  }

  /// The counter is not in `here_`, so nothing else assigns to it.
  Block loop(int depth) {
    Expr counter = use(here_.function->locals.emplace_back(
        Variable{"i" + std::to_string(++variableCount_), Type::Integer, here_.level}));
    Block body = block(depth, random_.between(1, 2));
    body.push_back(assign(counter, plus(counter, 1)));
    Expr test = binary(counter, Operator::Less, constant(random_.between(1, 3)));
    return {assign(counter, constant(0)), {StmtKind::While, {test}, body}};
  }

  /// `if n > 3 then x = f(n - 4, ...)`, where f is this function or one around it.
  std::optional<Stmt> recursion() {
    const Function *callee = here_.function;
    if (callee->parent && random_.percent(30))
      callee = callee->parent;
    bool canCount = callee->name != "main" && !callee->parameters.empty();
    if (!canCount || !has(If) || !has(Ordering) || !random_.percent(25))
      return std::nullopt;
    std::optional<Expr> target = place();
    std::optional<Expr> made = callTo(*callee, 0);
    if (!target || !made)
      return std::nullopt;
    Expr count = use(callee->parameters.front());
    made->operands.front() = plus(count, -4);
    return when(binary(count, Operator::Greater, constant(3)), {assign(*target, *made)});
  }

  const Language &language_;
  const Features &features_;
  Random &random_;
  Program program_;
  Surroundings here_;
  int variableCount_ = 0;
  int functionCount_ = 0;
};

} // namespace

std::optional<Miniature> generateMiniature(const Rules &rules, uint64_t seed) {
  // Each seed leaves out some features, so that the others occur more densely.
  Random random(seed);
  Features chosen;
  for (Feature feature : rules.features)
    if (random.percent(80))
      chosen.insert(feature);

  // Short programs pass the auditor more often, so the longest of a few that pass is taken.
  constexpr int Candidates = 4;
  std::optional<Miniature> richest;
  for (int draw = 0, passed = 0; draw < DrawsPerSeed && passed < Candidates; ++draw) {
    Program program = MiniatureGenerator(rules.language, chosen, random).run();
    std::optional<Miniature> miniature = makeMiniature(std::move(program), rules);
    if (!miniature)
      continue;
    ++passed;
    if (!richest || miniature->values.size() > richest->values.size())
      richest = std::move(miniature);
  }
  return richest;
}

} // namespace smith
