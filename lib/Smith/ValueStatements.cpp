// Makes random statements about reals, texts, records, containers and function values.

#include "Smith/Nodes.h"
#include "Smith/Statements.h"
#include "Smith/Summaries.h"
#include "Smith/Types.h"

namespace smith {

using enum Operator;

Stmt Statements::valueStatement(int depth) {
  const Language &language = context_.language;
  if (context_.hasVariablesOf(Type::Function) && random_.percent(50))
    return functionValueStatement();
  if (context_.hasVariablesOf(Type::Union) && random_.percent(40))
    return unionStatement();

  Type type = random_.pick(language.copiedTypes);
  bool isCollection = innerTypeOf(type).has_value();
  if (language.hasForEachLoop && isCollection && depth > 0 && random_.percent(30))
    return forEach(type, depth - 1);
  if (isStack(type) && random_.percent(75))
    return stackStatement(type);
  if (type == Type::Text && random_.percent(60))
    return textStatement();
  if (type == Type::Real && language.buildsTexts && random_.percent(25))
    return floorStatement();
  if (isCollection && !isStack(type) && random_.percent(50))
    type = random_.pick({Type::Integer, Type::Real, Type::Text});
  return valueAssignment(type);
}

Stmt Statements::valueAssignment(Type type) {
  Expr place = expressions_.valuePlace(type, 1);
  return assign(place, expressions_.value(type, 2));
}

Stmt Statements::textStatement() {
  if (!context_.language.buildsTexts || random_.percent(20))
    return {StmtKind::Print, {expressions_.value(Type::Text, 1)}};
  Expr place = expressions_.valuePlace(Type::Text, 0);
  // `s <- s ++ t` tests the compilers that optimise it into an append in place.
  if (random_.percent(60))
    return assign(place, binary(place, Concatenate, expressions_.value(Type::Text, 1)));

  Expr position = reduce(expressions_.atom(), 5);
  Expr code = random_.percent(15) ? constant(0) : plus(reduce(expressions_.atom(), 26), 'A');
  return when(binary(position, Less, unary(ExprKind::Length, place)),
              {{StmtKind::SetByte, {byteOf(place, position), code}}});
}

/// Only a real that fits an integer is converted.
Stmt Statements::floorStatement() {
  Expr real = expressions_.valueSource(Type::Real, 0);
  Expr limit = realConstant("2.0e9");
  Expr fits =
      binary(binary(real, Less, limit), And, binary(real, Greater, unary(ExprKind::Negate, limit)));
  return when(fits, {addToChecksum(context_, unary(ExprKind::Floor, real))});
}

Stmt Statements::unionStatement() {
  Expr place = expressions_.valuePlace(Type::Union, 0);
  if (random_.percent(40))
    return assign(unary(ExprKind::Word, place), expressions_.integer(2));
  Expr position = reduce(expressions_.atom(), 8);
  return {StmtKind::SetByte, {byteOf(place, position), expressions_.atom()}};
}

Stmt Statements::stackStatement(Type type) {
  Type itemType = itemTypeOf(type);
  if (random_.percent(65)) {
    Expr stack = expressions_.valuePlace(type, 1);
    return {StmtKind::Push, {stack, expressions_.value(itemType, 1)}};
  }
  Expr stack = expressions_.valuePlace(type, 0);
  Expr top = unary(ExprKind::Pop, stack);
  Stmt takeTop = random_.percent(50) ? addToChecksum(context_, summaryOf(context_, top))
                                     : assign(expressions_.valuePlace(itemType, 1), top);
  return when(binary(unary(ExprKind::Length, stack), Greater, constant(0)), {takeTop});
}

Stmt Statements::functionValueStatement() {
  const Variable &variable = *random_.pick(scope_.writable(Type::Function));
  if (random_.percent(50))
    return callOfValue(variable);
  Scope lasting = scope_.outliving(variable);
  return assign(use(variable), Expressions(context_, lasting).value(Type::Function, 0));
}

/// The callee is unknown until run time, so a call through a value always uses up budget.
Stmt Statements::callOfValue(const Variable &variable) {
  Expr budget = use(*scope_.budget);
  Expr result{ExprKind::CallValue, {use(variable), plus(budget, -1)}};
  return when(
      binary(binary(budget, Greater, constant(0)), And, unary(ExprKind::IsSet, use(variable))),
      {addToChecksum(context_, result)});
}

/// The body often changes the collection, which must not affect the items that the loop visits.
Stmt Statements::forEach(Type type, int depth) {
  Stmt loop{StmtKind::ForEach, {expressions_.value(type, 1)}};
  loop.item = std::make_shared<Variable>(Variable{"item" + std::to_string(depth), itemTypeOf(type),
                                                  scope_.level, /*isReserved=*/true});
  Scope inside = scope_;
  inside.declare(*loop.item);
  Statements statements(context_, inside);
  loop.body = {isStack(type) ? statements.stackStatement(type) : statements.valueStatement(depth),
               addToChecksum(context_, summaryOf(context_, use(*loop.item)))};
  return loop;
}

} // namespace smith
