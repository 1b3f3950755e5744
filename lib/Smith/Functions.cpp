#include "Smith/Functions.h"

#include "Smith/Nodes.h"
#include "Smith/Statements.h"
#include "Smith/Summaries.h"
#include "Smith/TextbookLoops.h"

#include <algorithm>
#include <utility>

namespace smith {

using enum Operator;

namespace {

const char *prefixOf(Type type) {
  if (type == Type::Integer)
    return "v";
  if (type >= Type::Real)
    return "w";
  return type == Type::Pointer ? "p" : "a";
}

Callee &findCallee(const Function &function, std::vector<Callee> &callees) {
  return *std::ranges::find(callees, &function, &Callee::function);
}

} // namespace

std::list<Function> Functions::makeFamily(const Scope &globals) {
  nestedLeft_ = random_.between(context_.focus.fewestNested, context_.focus.mostNested);
  Scope scope = globals;
  std::list<Function> family(random_.percent(30) ? 2 : 1);
  // A language without nested functions gets that many more top-level functions instead.
  if (!context_.language.hasNestedFunctions)
    family.resize(family.size() + std::exchange(nestedLeft_, 0));
  for (Function &function : family) {
    function.name = freshName("f");
    declareFunction(function, scope);
  }
  // `main` calls the last function. Unlike a recurrence, it must print and call the others.
  scope.callees.back().isRecurrence = false;
  family.back().resultType = Type::Integer;
  defineAll(family, scope);
  return family;
}

std::string Functions::freshName(const char *prefix) {
  return prefix + std::to_string(++namesMade_);
}

/// Sometimes reuses, and so shadows, a name from an enclosing function. Globals are never shadowed,
/// so there is always an integer and an array to choose.
std::string Functions::chooseName(const char *prefix, const Scope &scope, Names &taken) {
  std::vector<std::string> outer;
  for (const Variable *variable : scope.variables)
    if (variable->level > 0)
      outer.push_back(variable->name);
  for (const Callee &callee : scope.callees)
    if (callee.function->parent)
      outer.push_back(callee.function->name);
  std::erase_if(outer, [&](const std::string &name) { return taken.contains(name); });

  bool hides = !outer.empty() && random_.percent(context_.focus.hiddenName);
  std::string name = hides ? random_.pick(outer) : freshName(prefix);
  taken.insert(name);
  return name;
}

Type Functions::parameterType() {
  if (random_.percent(context_.valueChance() * 3 / 2)) {
    if (context_.hasVariablesOf(Type::Function) && random_.percent(70))
      return random_.pick({Type::Function, Type::RecordPointer});
    return random_.pick(context_.language.copiedTypes);
  }
  if (context_.language.hasPointers && random_.percent(context_.focus.pointerParameter))
    return Type::Pointer;
  return random_.percent(context_.focus.arrayParameter) ? Type::ArrayPointer : Type::Integer;
}

Variable Functions::makeParameter(const Function &function, int level) {
  Variable parameter{.name = "", .type = parameterType(), .level = level};
  if (!context_.language.hasParameterModes)
    return parameter;
  // Repeat the type of the previous parameter, so that a call can make the two alias.
  if (Type previous = function.parameters.back().type;
      previous >= Type::Real && random_.percent(50))
    parameter.type = previous;
  if (parameter.type == Type::Array)
    parameter.mode = random_.pick({Mode::Value, Mode::Reference});
  else if (parameter.type == Type::Integer || parameter.type >= Type::Real)
    parameter.mode = random_.pick(
        {Mode::Value, Mode::ReadOnly, Mode::WriteOnly, Mode::Reference, Mode::Reference});
  parameter.isReserved = parameter.mode == Mode::ReadOnly;
  return parameter;
}

/// Fixes the types of the parameters and of the result, which is all that a caller needs.
void Functions::declareFunction(Function &function, Scope &scope) {
  bool isRecurrence = random_.percent(15);
  function.parameters.push_back({.name = "n", .level = scope.level + 1, .isReserved = true});
  // A few functions have more arguments than there are registers for them.
  int64_t count = random_.percent(4) ? 8 : random_.between(0, 2);
  if (context_.hasVariablesOf(Type::Function) && random_.percent(60)) {
    // With the budget as its only parameter, the function can be used as a function value.
    count = 0;
    function.isDetached = function.parent && random_.percent(60);
  } else if (!isRecurrence && random_.percent(context_.valueChance())) {
    function.resultType = random_.pick(context_.language.copiedTypes);
  }
  for (; count > 0; --count)
    function.parameters.push_back(makeParameter(function, scope.level + 1));
  scope.declare(Callee{.function = &function, .isRecurrence = isRecurrence});
}

void Functions::declareParameters(Function &function, Scope &scope, Names &taken) {
  ++scope.level;
  scope.budget = &function.parameters.front();
  scope.spareCounters.clear();
  taken.insert(scope.budget->name);
  for (Variable &parameter : function.parameters) {
    if (parameter.name.empty())
      parameter.name = chooseName(prefixOf(parameter.type), scope, taken);
    if (parameter.mode != Mode::WriteOnly)
      scope.declare(parameter);
  }
}

const Variable &Functions::addLocal(Function &function, Type type, Scope &scope, Names &taken) {
  std::string name = chooseName(prefixOf(type), scope, taken);
  // An array pointer must keep its heap block, to delete it at the end.
  bool isReserved = type == Type::ArrayPointer;
  function.locals.push_back({name, type, scope.level, isReserved});
  scope.declare(function.locals.back());
  return function.locals.back();
}

void Functions::declareLocals(Function &function, Scope &scope, Names &taken) {
  for (int64_t count = random_.between(1, 2); count > 0; --count)
    addLocal(function, Type::Integer, scope, taken);
  if (random_.percent(context_.focus.localArray))
    addLocal(function, random_.percent(25) ? Type::Matrix : Type::Array, scope, taken);
  if (context_.language.hasHeap && random_.percent(context_.focus.heapArray))
    addLocal(function, Type::ArrayPointer, scope, taken);
  if (context_.language.hasPointers && random_.percent(context_.focus.localPointer))
    addLocal(function, Type::Pointer, scope, taken);
  while (random_.percent(context_.valueChance()))
    addLocal(function, random_.pick(context_.language.valueTypes), scope, taken);

  size_t counters = random_.percent(30) ? 2 : 1;
  if (context_.focus.textbookLoop > 0)
    counters = TextbookCounters;
  for (; counters > 0; --counters) {
    std::string name = chooseName("i", scope, taken);
    function.locals.push_back({.name = name, .level = scope.level, .isReserved = true});
    scope.declare(function.locals.back());
    scope.spareCounters.push_back(&function.locals.back());
  }
}

void Functions::defineAll(std::list<Function> &functions, Scope &scope) {
  for (Function &function : functions) {
    Callee &callee = findCallee(function, scope.callees);
    if (callee.isRecurrence)
      defineRecurrence(function, scope);
    else
      define(function, scope);
    callee.isFinished = true;
  }
}

void Functions::define(Function &function, Scope scope) {
  Names taken;
  declareParameters(function, scope, taken);
  declareLocals(function, scope, taken);

  int64_t nestedCount = random_.pick({1, 1, 1, 2});
  if (random_.percent(context_.focus.extraChild))
    ++nestedCount;
  nestedCount = std::min(nestedCount, nestedLeft_);
  nestedLeft_ -= nestedCount;
  function.nested.resize(nestedCount);
  for (Function &nested : function.nested) {
    nested.name = chooseName("f", scope, taken);
    nested.parent = &function;
    declareFunction(nested, scope);
  }
  defineAll(function.nested, scope);
  // This also hides the nested functions that are not detached: they may use outer variables, so
  // they are never called.
  if (function.isDetached)
    scope.detach();

  function.body = prologue(function, scope);
  append(function.body, middle(function, scope));
  // The result is worked out before the epilogue deletes anything.
  Expr result = use(function.locals.front());
  Expr value = Expressions(context_, scope).integer(1);
  function.body.push_back(assign(result, binary(result, Add, value)));
  append(function.body, epilogue(function, scope));
  bool givesInteger = function.resultType == Type::Integer;
  function.result =
      givesInteger ? result : Expressions(context_, scope).value(function.resultType, 0);
}

/// Shaped like the function for Fibonacci numbers, which optimisers like to rewrite.
void Functions::defineRecurrence(Function &function, Scope scope) {
  Names taken{function.name}; // It calls itself, so nothing may hide its name.
  declareParameters(function, scope, taken);
  scope.callees.clear();
  if (function.isDetached)
    scope.detach();
  Expr result = use(addLocal(function, Type::Integer, scope, taken));
  Expr budget = use(*scope.budget);
  Expressions expressions(context_, scope);

  Expr first = expressions.callTo({&function}, 0);
  Expr second = expressions.callTo({&function}, 0);
  second.operands[0] = plus(budget, -random_.between(1, 2));
  Expr value = binary(first, random_.pick({Add, Add, Add, Subtract, Multiply}), second);
  if (random_.percent(40))
    value = binary(value, Add, expressions.integer(1));
  Expr base = random_.percent(40) ? budget : expressions.integer(1);

  Expr isBase = binary(budget, Less, constant(2));
  function.body = {{StmtKind::If, {isBase}, {assign(result, base)}, {assign(result, value)}}};
  function.result = result;
}

/// Sets the locals in order, each from those before it, so that no pointer is used while null.
Block Functions::prologue(const Function &function, const Scope &scope) {
  Scope ready = scope;
  for (const Variable &local : function.locals)
    std::erase(ready.variables, &local);

  Block block;
  for (const Variable &local : function.locals) {
    if (local.type == Type::Pointer)
      block.push_back(Statements(context_, ready).pointSomewhere(local));
    else if (local.type == Type::ArrayPointer)
      block.push_back(assign(use(local), {ExprKind::NewArray}));
    else if (local.type == Type::Integer && !local.isReserved && random_.percent(85))
      block.push_back(assign(use(local), Expressions(context_, ready).integer(0)));
    ready.declare(local);
  }
  return block;
}

/// Random statements and calls. Calling every child and earlier sibling leaves no function dead.
Block Functions::middle(const Function &function, const Scope &scope) {
  Statements statements(context_, scope);
  Block block = statements.some(1, 2);
  for (const Callee &callee : scope.callable()) {
    const Function *parent = callee.function->parent;
    bool isChildOrSibling = parent == &function || parent == function.parent;
    if (isChildOrSibling || random_.percent(context_.focus.distantCall))
      block.push_back(statements.callTo(callee));
  }
  if (random_.percent(context_.focus.recursion))
    block.push_back(statements.recursion());
  append(block, statements.some(random_.between(0, 1), 2));
  while (random_.percent(context_.valueChance()))
    block.push_back(statements.valueStatement(2));
  // Store detached children in the global function variable, which is the first in scope, so that
  // they can be called after this function has returned.
  for (const Callee &callee : scope.callees)
    if (callee.function->parent == &function && callee.function->isDetached && random_.percent(70))
      block.push_back(
          assign(use(*scope.writable(Type::Function).front()), functionValue(callee.function)));
  for (const Variable &parameter : function.parameters)
    if (parameter.mode == Mode::WriteOnly)
      block.push_back(
          assign(use(parameter), Expressions(context_, scope).value(parameter.type, 1)));
  return block;
}

/// Adds the locals to the checksum, so that a wrong store is noticed, and frees the heap blocks.
Block Functions::epilogue(const Function &function, const Scope &scope) {
  Block block;
  for (const Variable &local : function.locals) {
    if (local.isReserved && local.type == Type::Integer)
      continue;
    if (local.type == Type::Integer || local.type >= Type::Real) {
      block.push_back(addToChecksum(context_, summaryOf(context_, use(local))));
    } else if (local.type != Type::Pointer) {
      Expr array = use(local);
      if (local.type == Type::Matrix)
        array = element(array, constant(random_.between(0, MatrixRows - 1)));
      if (local.type == Type::ArrayPointer)
        array = unary(ExprKind::Dereference, array);
      append(block, addArrayToChecksum(context_, array, *scope.spareCounters.back()));
    }
    if (local.type == Type::ArrayPointer)
      block.push_back({StmtKind::Delete, {use(local)}});
  }
  // Add the parameters too, to test that a copy is independent of its original, and that a
  // reference follows it.
  for (const Variable &parameter : function.parameters)
    if (context_.language.copies(parameter.type) && parameter.mode != Mode::WriteOnly)
      block.push_back(addToChecksum(context_, summaryOf(context_, use(parameter))));
  if (!function.parent || random_.percent(30))
    block.push_back(printChecksum(context_));
  return block;
}

} // namespace smith
