// Operators and `convert`. Numbers such as 4.5.5 are paragraphs of abba's definition.

#include "Basic/Edits.h"
#include "Languages/Abba/AbbaChecker.h"
#include "pins/AST/Walk.h"

namespace pins::abba {

using enum TypeKind;

/// A string ends at its first zero byte (3.5, 4.1.1).
Expr *AbbaChecker::checkStringLiteral(StringLiteral &node) {
  node.value = node.value.substr(0, node.value.find('\0'));
  return Checker::checkStringLiteral(node);
}

/// Both operands have the same type (4.5.4). Of comparisons, the definition says only that `=` and
/// `#` work on pointers (4.5.8); the other types here are those of docs/abba.md.
TypeKinds AbbaChecker::operandsOf(BinaryOp op) const {
  switch (op) {
  case BinaryOp::FloorDivide:
  case BinaryOp::Modulo:
    return {Int}; // 4.5.5
  case BinaryOp::Concatenate:
    return {Text}; // 4.5.6
  case BinaryOp::Equal:
  case BinaryOp::NotEqual:
    return {Bool, Char, Int, Real, Text, Pointer};
  default:
    return isComparison(op) ? TypeKinds{Char, Int, Real, Text} : Checker::operandsOf(op);
  }
}

Expr *AbbaChecker::checkUnaryExpr(UnaryExpr &node) {
  if (llvm::isa<IntLiteral>(node.operand))
    return Checker::checkUnaryExpr(node);
  check(node.operand);
  followPointers(node.operand);
  return checkUnaryOperator(node);
}

/// Pointer operands are dereferenced (4.4.5), unless two pointers are compared (4.5.8).
Expr *AbbaChecker::checkBinaryExpr(BinaryExpr &node) {
  auto spine = leftSpine(node);
  check(spine.front()->left);
  for (BinaryExpr *link : spine) {
    Effects::Moment leftEvaluated = effects_.now();
    check(link->right);
    bool comparesPointers = operandsOf(link->op).contains(link->left->type) &&
                            link->left->type->is(Pointer) && link->right->type->is(Pointer);
    if (!comparesPointers && !link->left->type->isError() && !link->right->type->isError()) {
      followPointers(link->left);
      followPointers(link->right);
    }
    if (link->op == BinaryOp::Add && (link->left->type->is(Text) || link->right->type->is(Text)))
      reportPlusOnStrings(*link);
    else
      checkOperator(*link);
    // A concatenation starts with a copy of its left operand anyway.
    if (link->op != BinaryOp::Concatenate)
      copyIfChanged(link->left, leftEvaluated);
  }
  return &node;
}

/// The result is taken to be a string, so that each `+` of a longer chain gets its edit.
void AbbaChecker::reportPlusOnStrings(BinaryExpr &node) {
  std::vector<Edit> edits{{node.operatorSpan, "++"}};
  for (const Expr *operand : {node.left, node.right})
    if (!operand->type->is(Text) && !operand->type->isError() && BasicTypes.contains(operand->type))
      llvm::append_range(edits, surround(operand->span, "convert(", ", string)"));
  const Expr &string = node.left->type->is(Text) ? *node.left : *node.right;
  diagnostics_.report(Diag::BadOperand, node.operatorSpan, "'+'", describe(string.type))
      .help("strings are joined with '++'", std::move(edits));
  typed(node, string.type);
}

std::vector<Edit> AbbaChecker::spellLength(const Expr &value, Span whole) {
  if (!TypeKinds{Text, Array, Stack}.contains(value.type))
    return {};
  return {insertion(value.span.begin, "len("), {{value.span.end, whole.end}, ")"}};
}

/// 4.7.9 requires `convert` between `int` and `float`, and permits more. pinsc also converts a
/// basic type to itself and to `string`.
Expr *AbbaChecker::checkCastExpr(CastExpr &node) {
  check(node.operand);
  const Type *from = followPointers(node.operand);
  const Type *to = resolveType(*node.target);
  if (from->isError() || to->isError())
    return failed(node);
  if (BasicTypes.contains(from) && areEqual(from, to))
    return typed(*program_.make<ParenExpr>(node.span, node.operand), to);
  if (BasicTypes.contains(from) && to->is(Text))
    return callRuntime(node.span, routines::TextOf, {makeBasicTypeCode(from), node.operand}, to);
  if (from->is(Int) && to->is(Real))
    return callRuntime(node.span, routines::RealOf, {node.operand}, to);
  if (from->is(Real) && to->is(Int))
    return callRuntime(node.span, routines::FloorOf, {node.operand}, to);

  Diagnostic &error = diagnostics_.report(Diag::BadCast, node.span, describe(from), describe(to));
  if ((from->is(Char) && to->is(Int)) || (from->is(Int) && to->is(Char)))
    error.help("'ord' and 'chr' go between a character and its code",
               {{{node.span.begin, node.operand->span.begin}, to->is(Int) ? "ord(" : "chr("},
                {{node.operand->span.end, node.span.end}, ")"}});
  else
    error.help("'convert' goes between 'int' and 'float', and from a basic type to 'string'");
  return failed(node);
}

void AbbaChecker::explainMismatch(Diagnostic &error, const Expr &value, const Type *wanted) {
  auto suggest = [&](llvm::StringRef help, llvm::StringRef before, const std::string &after) {
    error.help(help,
               {{Span::at(value.span.begin), before.str()}, {Span::at(value.span.end), after}});
  };
  const Type *given = value.type;
  if (explainWrongQuotes(error, value, wanted) || explainPointerMismatch(error, value, wanted))
    return;
  if (llvm::isa<IntLiteral>(value) && wanted->is(Real))
    error.help("a number of type 'float' has a point", {{Span::at(value.span.end), ".0"}});
  else if ((rules_.arithmetic.contains(given) && rules_.arithmetic.contains(wanted)) ||
           (BasicTypes.contains(given) && wanted->is(Text)))
    suggest("convert it", "convert(", ", " + spell(wanted->underlying, program_.notation) + ")");
  else if (given->is(Char) && wanted->is(Int))
    suggest("take its code", "ord(", ")");
  else if (given->is(Int) && wanted->is(Char))
    suggest("take the character with this code", "chr(", ")");
  else if (given->is(Int) && wanted->is(Bool))
    suggestComparison(error, value);
  else if (given->is(Pointer) && wanted->is(Bool))
    suggestComparison(error, value, "null");
  // Rounding loses something, where converting the other operand would not.
  bool rounds = given->is(Real) && wanted->is(Int);
  const auto *binary = llvm::dyn_cast<BinaryExpr>(skipParens(&value));
  bool hasRounded = binary && isDivision(binary->op) && given->is(Int) && wanted->is(Real);
  if (rounds || hasRounded || isDoubtfulCode(value, wanted))
    error.fixes.back().isGuess = true;
}

} // namespace pins::abba
