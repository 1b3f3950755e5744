// The model of a program, common to all languages. It knows integers, arrays and pointers.

#pragma once

#include <cstdint>
#include <list>
#include <string>
#include <vector>

namespace smith {

/// All arrays of a program are equally long, so any array may be passed to any function.
enum class Type : uint8_t { Integer, Array, Matrix, Pointer, ArrayPointer };

/// A matrix is this many arrays.
constexpr int64_t MatrixRows = 3;

struct Variable {
  std::string name;
  Type type = Type::Integer;
  /// The nesting level of the function that owns it; 0 for a global.
  int level = 0;
  /// Random code may read it, but neither assigns to it nor takes its address.
  bool isReserved = false;
};

struct Function;

enum class Operator : uint8_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  And,
  Or,
};

/// The comments list the operands, in the order of their evaluation.
enum class ExprKind : uint8_t {
  Constant,
  Variable,
  Element,     ///< array, index
  Dereference, ///< pointer
  AddressOf,   ///< place
  Offset,      ///< pointer, count of elements: arithmetic by way of a cast to an integer
  NewArray,
  Negate,     ///< integer
  Not,        ///< condition
  ZeroOrOne,  ///< condition
  Binary,     ///< left, right
  Call,       ///< arguments
  AssignThen, ///< place, the value to store there, the value of the whole
};

struct Expr {
  ExprKind kind = ExprKind::Constant;
  std::vector<Expr> operands{};
  Operator op = Operator::Add;
  int64_t value = 0;
  const Variable *variable = nullptr;
  const Function *callee = nullptr;
};

enum class StmtKind : uint8_t {
  Assign, ///< place, value
  If,     ///< condition
  While,  ///< condition
  For,    ///< counter, start, exclusive bound, step
  Print,  ///< integer, which gets a line of its own
  Delete, ///< pointer
};

struct Stmt;
using Block = std::vector<Stmt>;

struct Stmt {
  StmtKind kind = StmtKind::Assign;
  std::vector<Expr> operands{};
  Block body{};
  Block otherwise{};
};

/// Every function returns an integer. Declarations are in lists because expressions point at them.
struct Function {
  std::string name;
  const Function *parent = nullptr;
  std::list<Variable> parameters;
  std::list<Variable> locals;
  std::list<Function> nested;
  Block body;
  Expr result;
};

struct Program {
  int64_t arrayLength = 0;
  std::list<Variable> globals;
  std::list<Function> functions;
  Block main;
};

} // namespace smith
