#include "Smith/Miniatures/Editing.h"

#include <map>
#include <set>

namespace smith {

static void walk(std::list<Function> &functions, const std::function<void(Function &)> &visit) {
  for (Function &function : functions) {
    visit(function);
    walk(function.nested, visit);
  }
}

static void walk(Block &block, const std::function<void(Block &)> &visit) {
  visit(block);
  for (Stmt &stmt : block) {
    walk(stmt.body, visit);
    walk(stmt.otherwise, visit);
  }
}

static void walk(Expr &expr, const std::function<void(Expr &)> &visit) {
  visit(expr);
  for (Expr &operand : expr.operands)
    walk(operand, visit);
}

/// Leaves out the functions nested in `function`.
static void forEachExprIn(Function &function, const std::function<void(Expr &)> &visit) {
  walk(function.body, [&](Block &block) {
    for (Stmt &stmt : block)
      for (Expr &operand : stmt.operands)
        walk(operand, visit);
  });
  walk(function.result, visit);
}

void forEachFunction(Program &program, const std::function<void(Function &)> &visit) {
  walk(program.functions, visit);
}

void forEachBlock(Program &program, const std::function<void(Block &)> &visit) {
  forEachFunction(program, [&](Function &function) { walk(function.body, visit); });
}

void forEachExpr(Program &program, const std::function<void(Expr &)> &visit) {
  forEachFunction(program, [&](Function &function) { forEachExprIn(function, visit); });
}

namespace {

/// Leads from each declaration of a program to its counterpart in a copy.
struct Counterparts {
  std::map<const Variable *, const Variable *> variables{{nullptr, nullptr}};
  std::map<const Function *, const Function *> functions{{nullptr, nullptr}};

  template <typename Variables>
  void pairVariables(const Variables &originals, const Variables &copies) {
    auto copy = copies.begin();
    for (const Variable &original : originals)
      variables[&original] = &*copy++;
  }

  void pairFunctions(const std::list<Function> &originals, const std::list<Function> &copies) {
    auto copy = copies.begin();
    for (const Function &original : originals) {
      functions[&original] = &*copy;
      pairVariables(original.parameters, copy->parameters);
      pairVariables(original.locals, copy->locals);
      pairFunctions(original.nested, copy->nested);
      ++copy;
    }
  }
};

struct Uses {
  std::set<const Function *> functions;
  std::set<const Variable *> variables;
};

} // namespace

Program copyOf(const Program &program) {
  Program copy = program;
  Counterparts counterparts;
  counterparts.pairVariables(program.fields, copy.fields);
  counterparts.pairVariables(program.globals, copy.globals);
  counterparts.pairFunctions(program.functions, copy.functions);
  forEachFunction(copy, [&](Function &function) {
    function.parent = counterparts.functions.at(function.parent);
  });
  forEachExpr(copy, [&](Expr &expr) {
    expr.variable = counterparts.variables.at(expr.variable);
    expr.callee = counterparts.functions.at(expr.callee);
  });
  return copy;
}

/// What `main` uses, directly or through the functions that it calls.
static Uses findUses(Program &program) {
  Uses uses{.functions = {&program.functions.back()}, .variables = {}};
  for (size_t known = 0; known < uses.functions.size();) {
    known = uses.functions.size();
    forEachFunction(program, [&](Function &function) {
      if (!uses.functions.contains(&function))
        return;
      forEachExprIn(function, [&](Expr &expr) {
        uses.functions.insert(expr.callee);
        uses.variables.insert(expr.variable);
      });
    });
  }
  return uses;
}

void removeUnused(Program &program) {
  Uses uses = findUses(program);
  bool hasRecord = false;
  auto isUnusedFunction = [&](const Function &function) {
    return !uses.functions.contains(&function);
  };
  auto isUnusedVariable = [&](const Variable &variable) {
    bool isUsed = uses.variables.contains(&variable);
    hasRecord |= isUsed && variable.type == Type::Record;
    return !isUsed;
  };
  program.functions.remove_if(isUnusedFunction);
  program.globals.remove_if(isUnusedVariable);
  forEachFunction(program, [&](Function &function) {
    function.nested.remove_if(isUnusedFunction);
    function.locals.remove_if(isUnusedVariable);
  });
  if (!hasRecord)
    program.fields.clear();
}

} // namespace smith
