// Writes a program in PREV'25.

#include "Language.h"
#include "Nodes.h"
#include "Printer.h"

#include <stdexcept>

namespace smith {
namespace {

class Prev25Printer : public Printer {
public:
  using Printer::Printer;

  std::string print() const {
    Texts library = {
        "fun putint(value : int) : void",
        "fun putchar(code : char) : void",
        "fun new(size : int) : " + type(Type::ArrayPointer),
        "fun del(block : " + type(Type::ArrayPointer) + ") : void",
    };
    Texts all = declarations(program().globals, program().functions);
    return join(library, "\n") + "\n" + join(all, "\n") +
           "\nfun main() : int =" + body(program().main, constant(0));
  }

private:
  static std::string lines(const Texts &texts) { return indented(join(texts, ",\n")); }

  std::string body(const Block &block, const Expr &result) const {
    Texts texts = statements(block);
    texts.push_back("return " + expression(result));
    return lines(texts);
  }

  std::string definition(const Function &function) const override {
    std::string text = body(function.body, function.result);
    Texts inner = declarations(function.locals, function.nested);
    if (inner.empty())
      return header(function) + text;
    return header(function) + " let" + indented(join(inner, "\n")) + "in" + text + "end";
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
      return "putint(" + first + "), putchar('\\0x0A')";
    case StmtKind::Delete:
      return "del(" + first + ")";
    default:
      throw std::logic_error("internal error: PREV'25 has no such statement");
    }
  }

  std::string expression(const Expr &expr) const override {
    const std::vector<Expr> &operands = expr.operands;
    switch (expr.kind) {
    case ExprKind::Offset:
      return "{{" + expression(operands[0]) + " : int} + 8 * " + operand(operands[1]) + " : ^int}";
    case ExprKind::NewArray:
      return "new(sizeof " + type(Type::Array) + ")";
    case ExprKind::ZeroOrOne:
      return "{" + expression(operands[0]) + " : int}";
    default:
      return Printer::expression(expr);
    }
  }
};

std::string print(const Program &program) {
  return Prev25Printer(program).print();
}

} // namespace

const Language Prev25 = {
    .name = "prev25",
    .integerBits = 64,
    .hasPointers = true,
    .hasAssignmentInExpressions = false,
    .hasForLoop = false,
    .print = print,
};

} // namespace smith
