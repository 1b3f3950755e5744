#include "Smith/Summaries.h"

#include "Smith/Expressions.h"
#include "Smith/Nodes.h"
#include "Smith/Statements.h"
#include "Smith/Types.h"

namespace smith {

using enum Operator;

namespace {

/// The type of the parameter that takes a `type`.
Type passedAs(const Context &context, Type type) {
  if (context.language.copies(type))
    return type;
  return type == Type::Array ? Type::ArrayPointer : Type::RecordPointer;
}

/// Writes the body of the summary function for one type. It folds each part into the local `sum`.
class Summary {
public:
  Summary(const Context &context, Function &function, Type type)
      : context_(context), function_(function), type_(type),
        value_(
            use(function.parameters.emplace_back(Variable{"value", passedAs(context, type), 1}))),
        sum_(use(function.locals.emplace_back(Variable{"sum", Type::Integer, 1}))) {
    if (!context.language.copies(type))
      value_ = unary(ExprKind::Dereference, value_);
  }

  void define() {
    function_.body = body();
    function_.result = sum_;
  }

private:
  Block body() {
    if (type_ == Type::Real)
      return foldDigits();
    if (type_ == Type::Text)
      return context_.language.readsCharacters ? foldCharacters() : foldComparisons();
    if (type_ == Type::Record)
      return foldFields();
    return isMap(type_) || isStack(type_) ? foldItems() : foldElements();
  }

  Stmt fold(const Expr &part) const {
    return assign(sum_,
                  binary(summaryOf(context_, part), Add, binary(sum_, Multiply, constant(31))));
  }

  Stmt foldTruth(const Expr &condition) const {
    return fold(unary(ExprKind::ZeroOrOne, condition));
  }

  const Variable &addCounter() {
    return function_.locals.emplace_back(Variable{"index", Type::Integer, 1});
  }

  /// Not every language converts reals to integers, so comparisons find the sign, scale and bits.
  Block foldDigits() {
    const Variable &counter = addCounter();
    Expr isLarge = binary(value_, GreaterOrEqual, realConstant("1.0"));
    auto change = [&](Operator op, const char *operand) {
      return assign(value_, binary(value_, op, realConstant(operand)));
    };
    Block block{foldTruth(binary(value_, NotEqual, value_)),
                when(binary(value_, Less, realConstant("0.0")),
                     {fold(constant(1)), assign(value_, unary(ExprKind::Negate, value_))})};
    Block scale{when(isLarge, {fold(constant(2)), change(Divide, "4294967296.0")})};
    append(block, countUp(context_, counter, constant(0), constant(32), 1, scale));
    Block nextBit{change(Multiply, "2.0"),
                  when(isLarge, {fold(use(counter)), change(Subtract, "1.0")})};
    append(block, countUp(context_, counter, constant(0), constant(85), 1, nextBit));
    return block;
  }

  Block foldCharacters() {
    const Variable &counter = addCounter();
    return countUp(context_, counter, constant(0), unary(ExprKind::Length, value_), 1,
                   {fold(byteOf(value_, use(counter)))});
  }

  /// A language that cannot build texts has only those in `Words`, so comparisons tell them apart.
  Block foldComparisons() const {
    Block block;
    for (const char *word : Words)
      block.push_back(foldTruth(binary(value_, Less, textConstant(word))));
    return block;
  }

  Block foldFields() const {
    Block block;
    for (size_t position = 0; position < context_.program.fields.size(); ++position)
      block.push_back(fold(field(value_, context_.program, position)));
    return block;
  }

  Block foldElements() {
    const Variable &counter = addCounter();
    Expr length = type_ == Type::Array ? use(*context_.fixtures.length) : constant(MatrixRows);
    return countUp(context_, counter, constant(0), length, 1,
                   {fold(element(value_, use(counter)))});
  }

  Block foldItems() const {
    Stmt loop{StmtKind::ForEach, {value_}};
    loop.item = std::make_shared<Variable>(Variable{"item", itemTypeOf(type_), 1});
    loop.body = {fold(use(*loop.item))};
    if (isMap(type_))
      loop.body.push_back(fold(element(value_, use(*loop.item))));
    return {loop};
  }

  const Context &context_;
  Function &function_;
  Type type_;
  Expr value_;
  Expr sum_;
};

} // namespace

void defineSummaries(Program &program, Context &context) {
  // The function for a type comes after the functions for its parts, which it calls.
  constexpr std::array<std::pair<Type, const char *>, 9> Names{{{Type::Real, "sumReal"},
                                                                {Type::Text, "sumText"},
                                                                {Type::Array, "sumArray"},
                                                                {Type::Map, "sumMap"},
                                                                {Type::Stack, "sumStack"},
                                                                {Type::Record, "sumRecord"},
                                                                {Type::Records, "sumRecords"},
                                                                {Type::Directory, "sumDirectory"},
                                                                {Type::Pile, "sumPile"}}};
  for (auto [type, name] : Names) {
    bool isNeeded = context.language.copies(type) || type == Type::Array || type == Type::Record;
    if (!isNeeded)
      continue;
    Function &function = program.functions.emplace_back();
    function.name = name;
    Summary(context, function, type).define();
    context.fixtures.summaries[type] = &function;
  }
}

Expr summaryOf(const Context &context, const Expr &value) {
  Type type = typeOf(value);
  if (type == Type::Integer)
    return value;
  if (type == Type::Union)
    return unary(ExprKind::Word, value);
  if (type == Type::Function)
    return unary(ExprKind::ZeroOrOne, unary(ExprKind::IsSet, value));
  if (context.fixtures.summaries.contains(type))
    return call(*context.fixtures.summaries.at(type),
                {context.language.copies(type) ? value : unary(ExprKind::AddressOf, value)});

  // This is an array of records that cannot be passed whole, so each record is passed alone.
  Expr sum = summaryOf(context, element(value, constant(0)));
  for (int64_t index = 1; index < MatrixRows; ++index)
    sum = binary(binary(sum, Multiply, constant(31)), Add,
                 summaryOf(context, element(value, constant(index))));
  return sum;
}

} // namespace smith
