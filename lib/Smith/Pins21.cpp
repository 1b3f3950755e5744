// Writes a program in PINS'21.

#include "Smith/Language.h"
#include "Smith/Nodes.h"
#include "Smith/Printer.h"

#include <stdexcept>

namespace smith {
namespace {

constexpr const char *Library = "fun putInt(value : int) : void = none;\n"
                                "fun putChar(code : char) : void = none;\n";

class Pins21Printer : public Printer {
public:
  using Printer::Printer;

  std::string print() const {
    Texts all = declarations(program().globals, program().functions);
    all.push_back("fun main() : int = " + braces(program().main, constant(0)));
    return Library + join(all, ";\n") + ";\n";
  }

  Texts printDeclarations() const {
    Texts all = declarations(program().globals, program().functions);
    for (std::string &declaration : all)
      declaration += ";";
    return all;
  }

private:
  static std::string lines(const Texts &texts) { return indented(join(texts, ";\n") + ";"); }

  std::string braces(const Block &block, const Expr &result) const {
    Texts texts = statements(block);
    texts.push_back(expression(result));
    return "{" + lines(texts) + "}";
  }

  std::string definition(const Function &function) const override {
    std::string body = braces(function.body, function.result);
    Texts inner = declarations(function.locals, function.nested);
    if (inner.empty())
      return header(function) + " " + body;
    return header(function) + " (" + body + " where" + lines(inner) + ")";
  }

  std::string statement(const Stmt &stmt) const override {
    std::string first = expression(stmt.operands[0]);
    switch (stmt.kind) {
    case StmtKind::Assign:
      return assignment(stmt.operands);
    case StmtKind::If: {
      std::string text = "if " + first + " then" + lines(statements(stmt.body));
      if (!stmt.otherwise.empty())
        text += "else" + lines(statements(stmt.otherwise));
      return text + "end";
    }
    case StmtKind::While:
      return "while " + first + " do" + lines(statements(stmt.body)) + "end";
    case StmtKind::Print:
      return "putInt(" + first + "); putChar((10 : char))";
    case StmtKind::Delete:
      return "del " + first;
    default:
      throw std::logic_error("internal error: PINS'21 has no such statement");
    }
  }

  std::string expression(const Expr &expr) const override {
    const std::vector<Expr> &operands = expr.operands;
    switch (expr.kind) {
    case ExprKind::Offset:
      return "((" + expression(operands[0]) + " : int) + 8 * " + operand(operands[1]) + " : ^int)";
    case ExprKind::NewArray:
      return "(new " + std::to_string(8 * program().arrayLength) + " : " +
             type(Type::ArrayPointer) + ")";
    case ExprKind::ZeroOrOne:
      return expression(operands[0]);
    case ExprKind::AssignThen:
      return "{ " + assignment(operands) + "; " + expression(operands[2]) + "; }";
    default:
      return Printer::expression(expr);
    }
  }
};

std::string print(const Program &program) {
  return Pins21Printer(program).print();
}

Texts printDeclarations(const Program &program) {
  return Pins21Printer(program).printDeclarations();
}

} // namespace

const Language Pins21 = {
    .name = "pins21",
    .integerBits = 64,
    .hasPointerArithmetic = true,
    .hasHeap = true,
    .hasAssignmentInExpressions = true,
    .print = print,
    .printDeclarations = printDeclarations,
};

} // namespace smith
