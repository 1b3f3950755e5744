// Makes random expressions about reals, texts, records, containers and function values.

#include "Smith/Expressions.h"
#include "Smith/Nodes.h"
#include "Smith/Summaries.h"
#include "Smith/Types.h"

namespace smith {

using enum Operator;

Expr Expressions::value(Type type, int depth) {
  if (type == Type::Integer)
    return integer(depth);
  if (type == Type::Function)
    return anyFunctionValue();
  std::vector<Callee> callees = scope_.callable(type);
  if (depth > 0 && !callees.empty() && random_.percent(scope_.counters.empty() ? 40 : 10))
    return callTo(random_.pick(callees), depth - 1);
  if (type == Type::Real)
    return real(depth);
  return type == Type::Text ? text(depth) : valueSource(type, depth);
}

Expr Expressions::valuePlace(Type type, int depth) {
  return pickPart(type, /*isWritten=*/true, depth);
}

Expr Expressions::valueSource(Type type, int depth) {
  return pickPart(type, /*isWritten=*/false, depth);
}

/// There is always a choice, since each value type has a global.
Expr Expressions::pickPart(Type type, bool isWritten, int depth) {
  std::vector<const Variable *> wholes = scope_.variables;
  std::erase_if(wholes, [&](const Variable *variable) {
    bool isValue =
        variable->type >= Type::Real || (variable->type == Type::Array && type == Type::Array);
    return !isValue || !leadsTo(variable->type, type, context_.program) ||
           (isWritten && variable->isReserved);
  });
  Expr part = use(*random_.pick(wholes));
  while (typeOf(part) != type)
    part = selectToward(part, type, depth);
  return part;
}

/// Selects a field or an element of `whole` that is, or contains, a value of type `wanted`.
Expr Expressions::selectToward(Expr whole, Type wanted, int depth) {
  const Program &program = context_.program;
  Type type = typeOf(whole);
  if (type == Type::RecordPointer)
    return unary(ExprKind::Dereference, std::move(whole));
  if (type == Type::Union)
    return unary(ExprKind::Word, std::move(whole));
  if (isMap(type))
    return element(std::move(whole), key(keyTypeOf(type), depth));
  if (type != Type::Record)
    return element(std::move(whole), index(lengthOf(type, program), depth));

  std::vector<size_t> positions;
  for (size_t position = 0; position < program.fields.size(); ++position)
    if (leadsTo(program.fields[position].type, wanted, program))
      positions.push_back(position);
  return field(std::move(whole), program, random_.pick(positions));
}

/// A map key. It is usually one of a few values, so that the same entries are used again.
Expr Expressions::key(Type type, int depth) {
  if (type == Type::Text)
    return random_.percent(60) ? textConstant(Words[random_.between(1, 2)]) : text(depth);
  return random_.percent(85) ? index(3, depth) : integer(depth);
}

Expr Expressions::real(int depth) {
  if (depth <= 0 || random_.percent(25)) {
    if (random_.percent(60))
      return valueSource(Type::Real, depth);
    return realConstant(random_.pick({"0.1", "0.5", "1.0", "2.0", "3.0", "7.25", "1.0e9", "1.0e-7",
                                      "9007199254740993.0", "1.5e300"}));
  }
  if (context_.language.buildsTexts && random_.percent(20))
    return unary(ExprKind::ToReal, integer(depth - 1));
  if (random_.percent(10))
    return unary(ExprKind::Negate, value(Type::Real, depth - 1));
  Expr left = value(Type::Real, depth - 1);
  Operator op = random_.pick({Add, Add, Subtract, Multiply, Multiply, Divide});
  if (context_.language.hasRealRemainder && random_.percent(15))
    op = Remainder;
  return binary(left, op, value(Type::Real, depth - 1));
}

Expr Expressions::text(int depth) {
  if (depth <= 0 || !context_.language.buildsTexts || random_.percent(30)) {
    if (random_.percent(60))
      return valueSource(Type::Text, depth);
    return textConstant(random_.pick(std::span<const char *const>(Words)));
  }
  if (random_.percent(30))
    return unary(ExprKind::ToText, value(random_.pick({Type::Integer, Type::Real}), depth - 1));
  Expr left = value(Type::Text, depth - 1);
  return binary(left, Concatenate, value(Type::Text, depth));
}

Expr Expressions::anyFunctionValue() {
  std::vector<Callee> callees = scope_.callees;
  std::erase_if(callees, [](const Callee &callee) {
    return callee.function->parameters.size() != 1 || callee.function->resultType != Type::Integer;
  });
  if (!callees.empty() && random_.percent(75))
    return functionValue(random_.pick(callees).function);
  if (random_.percent(25))
    return functionValue(context_.fixtures.trace);
  return use(*random_.pick(scope_.readable(Type::Function)));
}

Expr Expressions::integerFromValue(int depth) {
  const Language &language = context_.language;
  if (language.readsCharacters && random_.percent(20))
    return character(depth);
  if (context_.hasVariablesOf(Type::Union) && random_.percent(25)) {
    Expr whole = valueSource(Type::Union, depth);
    return byteOf(whole, index(8, depth));
  }
  if (context_.hasVariablesOf(Type::Stack) && random_.percent(10))
    return unary(ExprKind::Length, value(random_.pick({Type::Stack, Type::Text}), depth));
  if (random_.percent(25))
    return summaryOf(context_, value(random_.pick(language.copiedTypes), depth + 1));
  if (random_.percent(30))
    return elementChangedByIndex(depth);
  return valueSource(Type::Integer, depth + 1);
}

/// `r.a[(bump(&r.a[2]) * 0) + 2]`: the element must be read after the call.
Expr Expressions::elementChangedByIndex(int depth) {
  Expr array = valuePlace(Type::Array, 0);
  int64_t position = random_.between(0, context_.program.arrayLength - 1);
  Expr change = call(*context_.fixtures.bump,
                     {unary(ExprKind::AddressOf, element(array, constant(position)))});
  if (random_.percent(25))
    change = binary(change, Add, integer(depth));
  return element(array, plus(binary(change, Multiply, constant(0)), position));
}

/// Reads one character of a text, which may be its terminating zero.
Expr Expressions::character(int depth) {
  Expr whole = valueSource(Type::Text, 0);
  Expr position = reduce(context_.language.buildsTexts ? integer(depth) : atom(), 64);
  return byteOf(whole, binary(position, Remainder, plus(unary(ExprKind::Length, whole), 1)));
}

Expr Expressions::valueComparison(int depth) {
  Type type = random_.pick({Type::Real, Type::Text});
  Expr left = value(type, depth);
  Operator op = random_.percent(30) ? random_.pick({Equal, NotEqual}) : orderingOperator();
  return binary(left, op, value(type, depth));
}

static bool isWritableValue(const Expr &expr) {
  return expr.kind == ExprKind::Variable && !expr.variable->isReserved &&
         expr.variable->type >= Type::Real;
}

/// The argument for a reference parameter. It often repeats an earlier argument, so that the two
/// parameters alias.
Expr Expressions::reference(const Variable &parameter, const std::vector<Expr> &earlier,
                            int depth) {
  for (const Expr &other : earlier)
    if (isWritableValue(other) && typeOf(other) == parameter.type && random_.percent(60))
      return other;
  return parameter.type == Type::Integer ? place(depth) : valuePlace(parameter.type, depth);
}

} // namespace smith
