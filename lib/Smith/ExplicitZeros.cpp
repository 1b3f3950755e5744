#include "Smith/ExplicitZeros.h"

#include "Smith/Nodes.h"
#include "Smith/Statements.h"
#include "Smith/Types.h"

namespace smith {
namespace {

/// `clear` fills an array with zeros, and returns 0.
Function makeClear(const Context &context) {
  Function clear;
  clear.name = "clear";
  const Variable &target = clear.parameters.emplace_back(Variable{"target", Type::ArrayPointer});
  const Variable &index = clear.locals.emplace_back(Variable{"index"});
  Expr place = element(unary(ExprKind::Dereference, use(target)), use(index));
  clear.body = countUp(context, index, constant(0), constant(context.program.arrayLength), 1,
                       {assign(place, constant(0))});
  clear.result = constant(0);
  return clear;
}

/// The model has no call statement, so the result, a zero, is stored: `array[0] = clear(^array)`.
Stmt clearArray(const Expr &array, const Function &clear) {
  return assign(element(array, constant(0)), call(clear, {unary(ExprKind::AddressOf, array)}));
}

/// Pointers and tables need no clearing, as the program sets each before it uses it. Maps and
/// stacks always start empty.
Block clearPlace(const Expr &place, const Context &context, const Function &clear) {
  Block block;
  switch (typeOf(place)) {
  case Type::Integer:
    return {assign(place, constant(0))};
  case Type::Real:
    return {assign(place, realConstant("0.0"))};
  case Type::Text:
    return {assign(place, textConstant(context.language.startingText))};
  case Type::Function:
    return {assign(place, functionValue(nullptr))};
  case Type::Union:
    return {assign(unary(ExprKind::Word, place), constant(0))};
  case Type::Array:
    return {clearArray(place, clear)};
  case Type::Matrix:
  case Type::Records:
    for (int64_t row = 0; row < MatrixRows; ++row)
      append(block, clearPlace(element(place, constant(row)), context, clear));
    return block;
  case Type::Record:
    for (size_t position = 0; position < context.program.fields.size(); ++position)
      append(block, clearPlace(field(place, context.program, position), context, clear));
    return block;
  default:
    return block;
  }
}

Block clearVariables(const std::list<Variable> &variables, const Context &context,
                     const Function &clear) {
  Block block;
  for (const Variable &variable : variables)
    append(block, clearPlace(use(variable), context, clear));
  return block;
}

bool allocates(const Stmt &stmt) {
  return stmt.kind == StmtKind::Assign && stmt.operands[1].kind == ExprKind::NewArray;
}

void addZeros(Function &function, const Context &context, const Function &clear) {
  Block body = clearVariables(function.locals, context, clear);
  // Only a prologue allocates, so there is no need to look into branches and loops.
  for (const Stmt &stmt : function.body) {
    body.push_back(stmt);
    if (allocates(stmt))
      body.push_back(clearArray(unary(ExprKind::Dereference, stmt.operands[0]), clear));
  }
  function.body = std::move(body);
  for (Function &nested : function.nested)
    addZeros(nested, context, clear);
}

} // namespace

void addExplicitZeros(Program &program, const Context &context) {
  const Function &clear = program.functions.emplace_front(makeClear(context));
  for (Function &function : program.functions)
    if (&function != &clear)
      addZeros(function, context, clear);
  Block zeros = clearVariables(program.globals, context, clear);
  program.main.insert(program.main.begin(), zeros.begin(), zeros.end());
}

} // namespace smith
