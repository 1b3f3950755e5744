// Writes a program in PINS'23.

#include "Smith/Language.h"
#include "Smith/Nodes.h"
#include "Smith/Printer.h"

#include <stdexcept>

namespace smith {
namespace {

/// The language has no casts.
constexpr const char *ZeroOrOneFunction = "fun zeroOrOne(truth : logical) : integer =\n"
                                          "  ({if truth then {result = 1} else {result = 0}}, "
                                          "result) { where var result : integer }";

class Pins23Printer : public Printer {
public:
  using Printer::Printer;

  std::string print() const {
    Texts all = declarations(program().globals, program().functions);
    all.emplace_back(ZeroOrOneFunction);
    all.push_back("fun main(_ : integer) : integer = " + body(program().main, constant(0)));
    return join(all, ";\n") + "\n";
  }

  Texts printDeclarations() const {
    Texts all = declarations(program().globals, program().functions);
    for (size_t index = 0; index + 1 < all.size(); ++index)
      all[index] += ";";
    return all;
  }

private:
  static std::string sequence(const Texts &texts) {
    return "(" + indented(join(texts, ",\n")) + ")";
  }

  std::string body(const Block &block, const Expr &result) const {
    Texts texts = statements(block);
    texts.push_back(expression(result));
    return sequence(texts);
  }

  std::string definition(const Function &function) const override {
    std::string text = header(function) + " " + body(function.body, function.result);
    Texts inner = declarations(function.locals, function.nested);
    return inner.empty() ? text : text + " { where" + indented(join(inner, ";\n")) + "}";
  }

  std::string statement(const Stmt &stmt) const override {
    const std::vector<Expr> &operands = stmt.operands;
    switch (stmt.kind) {
    case StmtKind::Assign:
      return "{" + assignment(operands) + "}";
    case StmtKind::If: {
      std::string text = "{if " + expression(operands[0]) + " then ";
      text += sequence(statements(stmt.body));
      if (!stmt.otherwise.empty())
        text += " else " + sequence(statements(stmt.otherwise));
      return text + "}";
    }
    case StmtKind::While:
      return "{while " + expression(operands[0]) + " : " + sequence(statements(stmt.body)) + "}";
    case StmtKind::For:
      return "{for " + assignment(operands) + ", " + expression(operands[2]) + ", " +
             expression(operands[3]) + " : " + sequence(statements(stmt.body)) + "}";
    case StmtKind::Print:
      return "print_int(" + expression(operands[0]) + ")";
    default:
      throw std::logic_error("internal error: PINS'23 has no such statement");
    }
  }

  std::string expression(const Expr &expr) const override {
    const std::vector<Expr> &operands = expr.operands;
    switch (expr.kind) {
    case ExprKind::AddressOf:
    case ExprKind::Dereference: // Passing an array by reference takes no operator.
      return expression(operands[0]);
    case ExprKind::ZeroOrOne:
      return "zeroOrOne(" + expression(operands[0]) + ")";
    case ExprKind::AssignThen:
      return "({" + assignment(operands) + "}, " + expression(operands[2]) + ")";
    default:
      return Printer::expression(expr);
    }
  }

  std::string type(Type type) const override {
    return type == Type::Integer ? "integer" : Printer::type(type);
  }

  std::string arrayOf(int64_t length, const std::string &element) const override {
    return "arr[" + std::to_string(length) + "] " + element;
  }

  std::string pointerTo(const std::string &target) const override { return target; }
};

std::string print(const Program &program) {
  return Pins23Printer(program).print();
}

Texts printDeclarations(const Program &program) {
  return Pins23Printer(program).printDeclarations();
}

} // namespace

const Language Pins23 = {
    .name = "pins23",
    .integerBits = 32,
    .hasPointers = false,
    .hasAssignmentInExpressions = true,
    .forLoop = ForLoop::AnyStep,
    .needsParameter = true,
    .print = print,
    .printDeclarations = printDeclarations,
};

} // namespace smith
