// Writes a program in abba, as several modules in one file.

#include "Smith/Language.h"
#include "Smith/Nodes.h"
#include "Smith/Printer.h"
#include "Smith/Types.h"

#include <map>
#include <set>
#include <stdexcept>

namespace smith {
namespace {

constexpr std::array ValueTypes{Type::Real, Type::Text,      Type::Record, Type::Records,
                                Type::Map,  Type::Directory, Type::Stack,  Type::Pile};
constexpr std::array CopiedTypes{Type::Real,    Type::Text, Type::Record,
                                 Type::Records, Type::Map,  Type::Directory,
                                 Type::Stack,   Type::Pile, Type::Array};

constexpr const char *ZeroOrOneFunction = "function zeroOrOne(truth : bool) returns int :=\n"
                                          "  if truth then return 1; end if;\n"
                                          "  return 0;\n"
                                          "end";

using Functions = std::vector<const Function *>;

void addCallees(const Expr &expr, std::set<const Function *> &callees) {
  if (expr.callee)
    callees.insert(expr.callee);
  for (const Expr &operand : expr.operands)
    addCallees(operand, callees);
}

void addCallees(const Block &block, std::set<const Function *> &callees) {
  for (const Stmt &stmt : block) {
    for (const Expr &operand : stmt.operands)
      addCallees(operand, callees);
    addCallees(stmt.body, callees);
    addCallees(stmt.otherwise, callees);
  }
}

/// Imports cannot form a cycle, so a module ends where no function so far calls a later one.
std::vector<Functions> divideIntoModules(const Program &program) {
  constexpr size_t FewestFunctions = 3;
  std::vector<Functions> modules(1);
  std::set<const Function *> placed;
  std::set<const Function *> called;
  for (const Function &function : program.functions) {
    if (modules.back().size() >= FewestFunctions && std::ranges::includes(placed, called))
      modules.emplace_back();
    modules.back().push_back(&function);
    placed.insert(&function);
    addCallees(function.body, called);
  }
  return modules;
}

/// The module `Data` has the types and the globals, `Part1` and so on have the functions.
class AbbaPrinter : public Printer {
public:
  explicit AbbaPrinter(const Program &program)
      : Printer(program), modules_(divideIntoModules(program)) {
    for (size_t index = 0; index < modules_.size(); ++index)
      for (const Function *function : modules_[index])
        homes_[function] = "Part" + std::to_string(index + 1);
    for (const Variable &global : program.globals)
      globals_.insert(&global);
  }

  std::string print() const {
    Texts data = typeDeclarations();
    for (const Variable &global : program().globals)
      data.push_back(declaration(global));
    data.emplace_back(ZeroOrOneFunction);
    std::string text = "module Data is" + lines(data) + "end Data.\n";

    for (const Functions &functions : modules_) {
      std::string name = homes_.at(functions.front());
      std::set<const Function *> callees;
      Texts definitions;
      for (const Function *function : functions) {
        addCallees(function->body, callees);
        definitions.push_back(definition(*function));
      }
      definitions.insert(definitions.begin(), imports(callees, name));
      text += "module " + name + " is";
      text += lines(definitions);
      text += "end " + name + ".\n";
    }

    std::set<const Function *> callees;
    addCallees(program().main, callees);
    return text + "module Main is" + lines({imports(callees, "Main")}) + "begin" +
           body(program().main) + "end Main.\n";
  }

private:
  static std::string lines(const Texts &texts) { return indented(join(texts, ";\n") + ";"); }
  std::string body(const Block &block) const { return lines(statements(block)); }

  std::string imports(const std::set<const Function *> &callees,
                      const std::string &importer) const {
    std::set<std::string> names{"Data"};
    for (const Function *callee : callees)
      names.insert(homes_.at(callee));
    names.erase(importer);
    return "import " + join({names.begin(), names.end()}, ", ");
  }

  /// The lower bound of the arrays: -1, 0 or 1.
  int64_t firstIndex() const { return program().arrayLength % 3 - 1; }

  static std::string range(int64_t first, int64_t length) {
    return std::to_string(first) + " ... " + std::to_string(first + length - 1);
  }

  /// abba has no `m[i][j]`, so each row of a matrix is wrapped in a record: `m[i].row[j]`.
  Texts typeDeclarations() const {
    Texts types{"type Row is vector [" + range(firstIndex(), program().arrayLength) + "] of int",
                "type Line is record row : Row end",
                "type Matrix is vector [" + range(0, MatrixRows) + "] of Line",
                "type Map is map of int, int",
                "type Stack is stack of int",
                "type Record is record " + fields("; ") + " end",
                "type Records is vector [" + range(0, MatrixRows) + "] of Record",
                "type Directory is map of string, Record",
                "type Pile is stack of Record"};
    if (int64_t side = program().tableSide; side > 0)
      types.push_back("type Table is vector [" + range(0, side) + ", " + range(0, side) +
                      "] of int");
    return types;
  }

  std::string type(Type type) const override {
    static const std::map<Type, const char *> names{
        {Type::Integer, "int"},        {Type::Real, "float"},
        {Type::Text, "string"},        {Type::Pointer, "int pointer"},
        {Type::Array, "Data.Row"},     {Type::ArrayPointer, "Data.Row pointer"},
        {Type::Matrix, "Data.Matrix"}, {Type::Table, "Data.Table"},
        {Type::Record, "Data.Record"}, {Type::Records, "Data.Records"},
        {Type::Map, "Data.Map"},       {Type::Directory, "Data.Directory"},
        {Type::Stack, "Data.Stack"},   {Type::Pile, "Data.Pile"}};
    return names.at(type);
  }

  std::string declaration(const Variable &variable) const {
    constexpr std::array Modes{"", "in ", "out ", "in out "};
    return Modes.at(static_cast<size_t>(variable.mode)) + variable.name + " : " +
           type(variable.type);
  }

  std::string definition(const Function &function) const override {
    Texts parameters;
    for (const Variable &parameter : function.parameters)
      parameters.push_back(declaration(parameter));
    Texts locals;
    for (const Variable &local : function.locals)
      locals.push_back(declaration(local));
    Texts steps = statements(function.body);
    steps.push_back("return " + expression(function.result));
    return "function " + function.name + "(" + join(parameters, "; ") + ") returns " +
           type(function.resultType) +
           " :=" + (locals.empty() ? "" : " with" + lines(locals) + "do") + lines(steps) + "end";
  }

  std::string statement(const Stmt &stmt) const override {
    const std::vector<Expr> &operands = stmt.operands;
    std::string first = expression(operands[0]);
    switch (stmt.kind) {
    case StmtKind::Assign:
      if (operands[1].kind == ExprKind::NewArray)
        return "malloc(" + first + ")";
      return first + " <- " + expression(operands[1]);
    case StmtKind::If:
      return "if " + first + " then" + body(stmt.body) +
             (stmt.otherwise.empty() ? "" : "else" + body(stmt.otherwise)) + "end if";
    case StmtKind::While:
      return "while " + first + " do " + loop(stmt);
    case StmtKind::For:
      return "for " + first + " in " + expression(operands[1]) + " ... " +
             expression(plus(operands[2], -1)) + " " + loop(stmt);
    case StmtKind::ForEach:
      return "foreach " + stmt.item->name + " in " + first + " " + loop(stmt);
    case StmtKind::Print:
      return callOf("println", operands);
    case StmtKind::Delete:
      return callOf("free", operands);
    case StmtKind::SetByte:
      return character(operands[0]) + " <- " + callOf("chr", {operands[1]});
    case StmtKind::Push:
      return callOf("push", operands);
    }
    throw std::logic_error("internal error: abba has no such statement");
  }

  std::string loop(const Stmt &stmt) const { return "loop" + body(stmt.body) + "end loop"; }

  std::string expression(const Expr &expr) const override {
    const std::vector<Expr> &operands = expr.operands;
    switch (expr.kind) {
    case ExprKind::Variable:
      return (globals_.contains(expr.variable) ? "Data." : "") + expr.variable->name;
    case ExprKind::Call:
      return callOf(homes_.at(expr.callee) + "." + expr.callee->name, operands);
    case ExprKind::Element:
      return selection(operands[0], operands[1]);
    case ExprKind::AddressOf:
      return "&" + expression(operands[0]);
    case ExprKind::Dereference:
      return expression(operands[0]) + ".val";
    case ExprKind::Not:
      return "not " + operand(operands[0]);
    case ExprKind::ZeroOrOne:
      return callOf("Data.zeroOrOne", operands);
    case ExprKind::Byte:
      return "ord(" + character(expr) + ")";
    case ExprKind::Length:
      return callOf("len", operands);
    case ExprKind::Pop:
      return callOf("pop", operands);
    case ExprKind::ToText:
    case ExprKind::ToReal:
    case ExprKind::Floor:
      return "convert(" + expression(operands[0]) + ", " + type(typeOf(expr)) + ")";
    default:
      return Printer::expression(expr);
    }
  }

  std::string selection(const Expr &whole, const Expr &subscript) const {
    Type type = typeOf(whole);
    if (type == Type::TableRow)
      return expression(whole.operands[0]) + "[" + expression(whole.operands[1]) + ", " +
             expression(subscript) + "]";
    Expr index = type == Type::Array ? plus(subscript, firstIndex()) : subscript;
    return expression(whole) + "[" + expression(index) + (type == Type::Matrix ? "].row" : "]");
  }

  std::string character(const Expr &byte) const {
    return selection(byte.operands[0], byte.operands[1]);
  }

  std::string spelling(Operator op) const override {
    static const std::map<Operator, const char *> words{{Operator::Remainder, "mod"},
                                                        {Operator::Equal, "="},
                                                        {Operator::NotEqual, "#"},
                                                        {Operator::And, "and"},
                                                        {Operator::Or, "or"}};
    return words.contains(op) ? words.at(op) : Printer::spelling(op);
  }

  std::vector<Functions> modules_;
  /// The module of each function.
  std::map<const Function *, std::string> homes_;
  std::set<const Variable *> globals_;
};

std::string print(const Program &program) {
  return AbbaPrinter(program).print();
}

} // namespace

const Language Abba = {
    .name = "abba",
    .commentMark = "--",
    .integerBits = 32,
    .hasHeap = true,
    .hasNestedFunctions = false,
    .hasParameterModes = true,
    .forLoop = ForLoop::OwnVariable,
    .hasForEachLoop = true,
    .evaluatesValueFirst = true,
    .hasShortCircuit = true,
    .hasFloorDivision = true,
    .valueTypes = ValueTypes,
    .copiedTypes = CopiedTypes,
    .alwaysHasValues = true,
    .comparesTexts = true,
    .readsCharacters = true,
    .buildsTexts = true,
    .startingText = "abba",
    .print = print,
};

} // namespace smith
