// The model of a program: an abstract syntax tree that is common to all languages.

#pragma once

#include <cstdint>
#include <list>
#include <memory>
#include <string>
#include <vector>

namespace smith {

/// A program has one type of each kind, so any array may be passed to any function.
enum class Type : uint8_t {
  Integer,
  Array,  ///< of integers
  Matrix, ///< a few arrays
  Pointer,
  ArrayPointer,
  Table, ///< a square of integers
  TableRow,

  // The *value types*, which only some languages have. They must come last, because the generator
  // recognises them by `type >= Type::Real`.
  Real,
  Text,
  Union,    ///< of an integer and its eight bytes
  Function, ///< from an integer to an integer
  Record,
  Records,       ///< a few records
  RecordPointer, ///< only ever a parameter
  Map,           ///< from integers to integers
  Directory,     ///< a map from texts to records
  Stack,         ///< of integers
  Pile,          ///< a stack of records
};

/// A matrix is this many arrays, and `Records` this many records.
constexpr int64_t MatrixRows = 3;

/// How a parameter is passed: abba's none, `in`, `out` and `in out`.
enum class Mode : uint8_t { Value, ReadOnly, WriteOnly, Reference };

/// A variable, a parameter, or a field of the record type.
struct Variable {
  std::string name;
  Type type = Type::Integer;
  /// The nesting level of the function that owns it; 0 for a global.
  int level = 0;
  /// Random code may read it, but neither assigns to it nor takes its address.
  bool isReserved = false;
  Mode mode = Mode::Value;

  bool isReference() const { return mode == Mode::WriteOnly || mode == Mode::Reference; }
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
  FloorDivide,
  Concatenate,
};

/// The comments list the operands, in the order of their evaluation.
enum class ExprKind : uint8_t {
  Constant,
  Variable,
  Element,     ///< array or map, index or key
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
  RealConstant,
  TextConstant,
  Field,         ///< record
  Word,          ///< union, seen as an integer
  Byte,          ///< text or union, index
  Length,        ///< text or stack
  ToText,        ///< integer or real
  ToReal,        ///< integer
  Floor,         ///< real
  Pop,           ///< stack
  FunctionValue, ///< The value of `callee`, or the null value.
  IsSet,         ///< function value
  CallValue,     ///< function value, argument
};

struct Expr {
  ExprKind kind = ExprKind::Constant;
  std::vector<Expr> operands{};
  Operator op = Operator::Add;
  /// An integer constant, or the position of a field.
  int64_t value = 0;
  /// A variable or a field.
  const Variable *variable = nullptr;
  const Function *callee = nullptr;
  /// A text constant, or the spelling of a real one.
  std::string text{};
};

enum class StmtKind : uint8_t {
  Assign,  ///< place, value
  If,      ///< condition
  While,   ///< condition
  For,     ///< counter, start, exclusive bound, step
  Print,   ///< integer or text, which gets a line of its own
  Delete,  ///< pointer
  SetByte, ///< a `Byte` expression, its new code
  Push,    ///< stack, value
  ForEach, ///< array, stack or map
};

struct Stmt;
using Block = std::vector<Stmt>;

struct Stmt {
  StmtKind kind = StmtKind::Assign;
  std::vector<Expr> operands{};
  Block body{};
  Block otherwise{};
  /// The variable that a `ForEach` declares. Copies of the statement share it.
  std::shared_ptr<const Variable> item{};
};

/// Declarations are in `std::list`s because expressions point at them, so they must not move.
struct Function {
  std::string name;
  const Function *parent = nullptr;
  std::list<Variable> parameters;
  std::list<Variable> locals;
  std::list<Function> nested;
  Block body;
  Expr result;
  Type resultType = Type::Integer;
  /// A *detached* function is nested, but needs no static link: it uses no variable of an enclosing
  /// function, and calls no function that does. So as a value it may outlive its parent's call.
  bool isDetached = false;
};

struct Program {
  int64_t arrayLength = 0;
  /// 0 in a program without tables.
  int64_t tableSide = 0;
  /// Empty in a program without value types.
  std::vector<Variable> fields;
  std::list<Variable> globals;
  std::list<Function> functions;
  Block main;
};

} // namespace smith
