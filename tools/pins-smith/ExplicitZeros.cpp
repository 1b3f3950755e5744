#include "ExplicitZeros.h"

#include "Nodes.h"
#include "Statements.h"

namespace smith {
namespace {

/// `clear` fills an array with zeros, and returns 0.
Function makeClear(const Context &context) {
  Function clear;
  clear.name = "clear";
  const Variable &target = clear.parameters.emplace_back(Variable{"target", Type::ArrayPointer});
  const Variable &index = clear.locals.emplace_back(Variable{"index"});
  Expr place = element(unary(ExprKind::Dereference, use(target)), use(index));
  clear.body = countUp(context, index, constant(0), constant(context.arrayLength), 1,
                       {assign(place, constant(0))});
  clear.result = constant(0);
  return clear;
}

/// A call is no statement in our model, so its result, a zero, goes into the first element.
Stmt clearArray(const Expr &array, const Function &clear) {
  return assign(element(array, constant(0)), call(clear, {unary(ExprKind::AddressOf, array)}));
}

/// Pointers need nothing, as the generator sets each before it uses it.
Block clearVariables(const std::list<Variable> &variables, const Function &clear) {
  Block block;
  for (const Variable &variable : variables) {
    if (variable.type == Type::Integer)
      block.push_back(assign(use(variable), constant(0)));
    if (variable.type == Type::Array)
      block.push_back(clearArray(use(variable), clear));
    if (variable.type == Type::Matrix)
      for (int64_t row = 0; row < MatrixRows; ++row)
        block.push_back(clearArray(element(use(variable), constant(row)), clear));
  }
  return block;
}

bool allocates(const Stmt &stmt) {
  return stmt.kind == StmtKind::Assign && stmt.operands[1].kind == ExprKind::NewArray;
}

void addZeros(Function &function, const Function &clear) {
  Block body = clearVariables(function.locals, clear);
  // Only a prologue allocates, so there is no need to look into branches and loops.
  for (const Stmt &stmt : function.body) {
    body.push_back(stmt);
    if (allocates(stmt))
      body.push_back(clearArray(unary(ExprKind::Dereference, stmt.operands[0]), clear));
  }
  function.body = std::move(body);
  for (Function &nested : function.nested)
    addZeros(nested, clear);
}

} // namespace

void addExplicitZeros(Program &program, const Context &context) {
  const Function &clear = program.functions.emplace_front(makeClear(context));
  for (Function &function : program.functions)
    if (&function != &clear)
      addZeros(function, clear);
  Block zeros = clearVariables(program.globals, clear);
  program.main.insert(program.main.begin(), zeros.begin(), zeros.end());
}

} // namespace smith
