#include "Smith/Printer.h"

#include "Smith/Types.h"

#include <array>
#include <stdexcept>

namespace smith {
namespace {

bool needsParentheses(const Expr &expr) {
  switch (expr.kind) {
  case ExprKind::Constant:
    return expr.value < 0;
  case ExprKind::AddressOf:
  case ExprKind::Negate:
  case ExprKind::Not:
  case ExprKind::ZeroOrOne:
  case ExprKind::IsSet:
  case ExprKind::Binary:
    return true;
  default:
    return false;
  }
}

} // namespace

std::string join(const Texts &texts, const std::string &separator) {
  std::string joined;
  for (const std::string &text : texts) {
    if (&text != &texts.front())
      joined += separator;
    joined += text;
  }
  return joined;
}

std::string indented(const std::string &text) {
  std::string result = "\n  ";
  for (char character : text) {
    result += character;
    if (character == '\n')
      result += "  ";
  }
  return result + "\n";
}

std::string Printer::spelling(Operator op) const {
  // In the order of the enumeration.
  constexpr std::array Spellings{"+",  "-", "*",  "/", "%", "==",  "!=", "<",
                                 "<=", ">", ">=", "&", "|", "div", "++"};
  return Spellings.at(static_cast<size_t>(op));
}

std::string Printer::callOf(const std::string &callee, const std::vector<Expr> &arguments) const {
  Texts texts;
  for (const Expr &argument : arguments)
    texts.push_back(expression(argument));
  return callee + "(" + join(texts, ", ") + ")";
}

std::string Printer::expression(const Expr &expr) const {
  const std::vector<Expr> &operands = expr.operands;
  switch (expr.kind) {
  case ExprKind::Constant:
    return std::to_string(expr.value);
  case ExprKind::Variable:
    return expr.variable->name;
  case ExprKind::Element:
    return operand(operands[0]) + "[" + expression(operands[1]) + "]";
  case ExprKind::Dereference:
    return operand(operands[0]) + "^";
  case ExprKind::AddressOf:
    return "^" + operand(operands[0]);
  case ExprKind::Negate:
    return "-" + operand(operands[0]);
  case ExprKind::Not:
    return "!" + operand(operands[0]);
  case ExprKind::Binary:
    return operand(operands[0]) + " " + spelling(expr.op) + " " + operand(operands[1]);
  case ExprKind::Call:
    return callOf(expr.callee->name, operands);
  case ExprKind::RealConstant:
    return expr.text;
  case ExprKind::TextConstant:
    return '"' + expr.text + '"';
  case ExprKind::Field:
    return operand(operands[0]) + "." + expr.variable->name;
  default:
    throw std::logic_error("internal error: the language has no such expression");
  }
}

std::string Printer::type(Type type) const {
  if (type == Type::Integer)
    return "int";
  if (type == Type::Record)
    return "record";
  std::string inner = this->type(itemTypeOf(type));
  int64_t length = lengthOf(type, program_);
  return length > 0 ? arrayOf(length, inner) : pointerTo(inner);
}

std::string Printer::arrayOf(int64_t length, const std::string &element) const {
  return "[" + std::to_string(length) + "]" + element;
}

std::string Printer::fields(const std::string &separator) const {
  Texts texts;
  for (const Variable &field : program_.fields)
    texts.push_back(field.name + " : " + type(field.type));
  return join(texts, separator);
}

std::string Printer::operand(const Expr &expr) const {
  return needsParentheses(expr) ? "(" + expression(expr) + ")" : expression(expr);
}

std::string Printer::assignment(const std::vector<Expr> &operands) const {
  return expression(operands[0]) + " = " + expression(operands[1]);
}

std::string Printer::header(const Function &function) const {
  Texts parameters;
  for (const Variable &parameter : function.parameters)
    parameters.push_back(parameter.name + " : " + type(parameter.type));
  return "fun " + function.name + "(" + join(parameters, ", ") +
         ") : " + type(function.resultType) + " =";
}

Texts Printer::statements(const Block &block) const {
  Texts texts;
  for (const Stmt &stmt : block)
    texts.push_back(statement(stmt));
  return texts;
}

Texts Printer::declarations(const std::list<Variable> &variables,
                            const std::list<Function> &functions) const {
  Texts texts;
  for (const Variable &variable : variables)
    texts.push_back("var " + variable.name + " : " + type(variable.type));
  for (const Function &function : functions)
    texts.push_back(definition(function));
  return texts;
}

} // namespace smith
