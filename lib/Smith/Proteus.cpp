// Writes a program in PROTEUS.

#include "Smith/Language.h"
#include "Smith/Nodes.h"
#include "Smith/Printer.h"
#include "Smith/Types.h"

#include <stdexcept>

namespace smith {
namespace {

constexpr std::array ValueTypes{Type::Real, Type::Text, Type::Record, Type::Records};
constexpr std::array CopiedTypes{Type::Real, Type::Text, Type::Record, Type::Records, Type::Array};

class ProteusPrinter : public Printer {
public:
  using Printer::Printer;

  std::string print() const {
    Texts all = declarations(program().globals, program().functions);
    all.insert(all.begin(), "typ record : rec(" + fields(", ") + ")");
    return sequence(program().main, "{}") + where(all);
  }

private:
  static std::string where(const Texts &declarations) {
    return declarations.empty() ? "" : " where" + indented(join(declarations, ";\n") + ";");
  }

  std::string sequence(const Block &block, const std::string &last) const {
    Texts texts = statements(block);
    texts.push_back(last);
    return "(" + indented(join(texts, ",\n")) + ")";
  }

  /// The sequence ends in the void value `{}`, since the branches of an `if` must have one type.
  std::string body(const Block &block) const { return sequence(block, "{}"); }

  std::string definition(const Function &function) const override {
    return header(function) + " " + sequence(function.body, expression(function.result)) +
           where(declarations(function.locals, function.nested));
  }

  std::string statement(const Stmt &stmt) const override {
    const std::vector<Expr> &operands = stmt.operands;
    switch (stmt.kind) {
    case StmtKind::Assign:
      return "{" + assignment(operands) + "}";
    case StmtKind::If:
      return "{if " + expression(operands[0]) + " then " + body(stmt.body) +
             (stmt.otherwise.empty() ? "" : " else " + body(stmt.otherwise)) + "}";
    case StmtKind::While:
      return "{while " + expression(operands[0]) + " : " + body(stmt.body) + "}";
    case StmtKind::For:
      return "{for " + assignment(operands) + ", " + expression(plus(operands[2], -1)) + " : " +
             body(stmt.body) + "}";
    case StmtKind::Print:
      return callOf(typeOf(operands[0]) == Type::Text ? "putString" : "putInt", operands);
    default:
      throw std::logic_error("internal error: PROTEUS has no such statement");
    }
  }

  std::string expression(const Expr &expr) const override {
    const std::vector<Expr> &operands = expr.operands;
    switch (expr.kind) {
    case ExprKind::AddressOf:
      return "&" + operand(operands[0]);
    case ExprKind::Dereference:
      return "(*" + operand(operands[0]) + ")";
    case ExprKind::ZeroOrOne:
      return "{if " + expression(operands[0]) + " then 1 else 0}";
    case ExprKind::AssignThen:
      return "({" + assignment(operands) + "}, " + expression(operands[2]) + ")";
    default:
      return Printer::expression(expr);
    }
  }

  std::string spelling(Operator op) const override {
    return op == Operator::NotEqual ? "<>" : Printer::spelling(op);
  }

  std::string type(Type type) const override {
    if (type == Type::Real)
      return "real";
    return type == Type::Text ? "string" : Printer::type(type);
  }

  std::string arrayOf(int64_t length, const std::string &element) const override {
    return "arr[" + std::to_string(length) + "] " + element;
  }

  std::string pointerTo(const std::string &target) const override { return "*" + target; }
};

std::string print(const Program &program) {
  return ProteusPrinter(program).print();
}

} // namespace

const Language Proteus = {
    .name = "proteus",
    .integerBits = 32,
    .hasAssignmentInExpressions = true,
    .forLoop = ForLoop::ByOne,
    .valueTypes = ValueTypes,
    .copiedTypes = CopiedTypes,
    .alwaysHasValues = true,
    .comparesTexts = true,
    .hasRealRemainder = true,
    .print = print,
};

} // namespace smith
