// Writes a program in PREV'25.

#include "Smith/Language.h"
#include "Smith/Nodes.h"
#include "Smith/Printer.h"
#include "Smith/Types.h"

#include <stdexcept>

namespace smith {
namespace {

/// The language has no empty string constant, so the null pointer stands for the empty text.
constexpr const char *TextFunctions = R"(fun puts(text : ^char) : void
fun codeAt(text : ^char, index : int) : int =
  if text != null then return {{{text : int} + index : ^char}^ : int} end,
  return 0
fun lengthOf(text : ^char) : int = let var count : int in
  count = 0,
  while codeAt(text, count) != 0 do count = count + 1 end,
  return count
end
fun show(text : ^char) : void = if text != null then puts(text) end)";

constexpr std::array ValueTypes{Type::Text, Type::Union, Type::Function, Type::Record,
                                Type::Records};
constexpr std::array CopiedTypes{Type::Text};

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
    if (!program().fields.empty())
      library.insert(library.end(), {TextFunctions, recordType()});
    Texts all = declarations(program().globals, program().functions);
    return join(library, "\n") + "\n" + join(all, "\n") +
           "\nfun main() : int =" + body(program().main, constant(0));
  }

  Texts printDeclarations() const {
    Texts all = declarations(program().globals, program().functions);
    if (!program().fields.empty())
      all.insert(all.begin(), recordType());
    return all;
  }

private:
  std::string recordType() const { return "typ record = <" + fields(", ") + ">"; }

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
      return (typeOf(stmt.operands[0]) == Type::Text ? "show(" : "putint(") + first +
             "), putchar('\\0x0A')";
    case StmtKind::SetByte:
      return byteOfUnion(stmt.operands[0]) + " = {" + expression(stmt.operands[1]) + " : char}";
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
    case ExprKind::TextConstant:
      return expr.text.empty() ? "null" : Printer::expression(expr);
    case ExprKind::Word:
      return operand(operands[0]) + ".word";
    case ExprKind::Byte:
      if (typeOf(operands[0]) == Type::Text)
        return callOf("codeAt", operands);
      return "{" + byteOfUnion(expr) + " : int}";
    case ExprKind::Length:
      return callOf("lengthOf", operands);
    case ExprKind::FunctionValue:
      return expr.callee ? expr.callee->name : "{0 : " + type(Type::Function) + "}";
    case ExprKind::IsSet:
      return "{" + expression(operands[0]) + " : int} != 0";
    case ExprKind::CallValue:
      return callOf(expression(operands[0]), {operands[1]});
    default:
      return Printer::expression(expr);
    }
  }

  std::string byteOfUnion(const Expr &byte) const {
    return operand(byte.operands[0]) + ".bytes[" + expression(byte.operands[1]) + "]";
  }

  std::string type(Type type) const override {
    if (type == Type::Text)
      return "^char";
    if (type == Type::Union)
      return "{word : int, bytes : [8]char}";
    return type == Type::Function ? "(int) : int" : Printer::type(type);
  }
};

std::string print(const Program &program) {
  return Prev25Printer(program).print();
}

Texts printDeclarations(const Program &program) {
  return Prev25Printer(program).printDeclarations();
}

} // namespace

const Language Prev25 = {
    .name = "prev25",
    .integerBits = 64,
    .hasPointerArithmetic = true,
    .hasHeap = true,
    .valueTypes = ValueTypes,
    .copiedTypes = CopiedTypes,
    .readsCharacters = true,
    .print = print,
    .printDeclarations = printDeclarations,
};

} // namespace smith
