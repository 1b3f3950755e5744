// The typing rules of PREV'25. Numbers such as TYP:1 and COE:6 are rules of the language's
// definition, and numbers such as 3.2 are its sections.

#include "Basic/Text.h"
#include "Languages/Prev25/Coercion.h"
#include "Languages/Prev25/Prev25.h"
#include "pins/AST/Walk.h"

using llvm::dyn_cast;
using llvm::isa;

namespace pins::prev25 {
namespace {

using enum TypeKind;

constexpr TypeKinds Scalars{Bool, Char, Int, Pointer, Function};
constexpr TypeKinds NotVoid = TypeKinds::allBut({Void});
constexpr uint32_t WordBytes = 8;

TypeRules typeRules() {
  return {.primitives = {{Void, "void", 0},
                         {Bool, "bool", 1},
                         {Char, "char", 1},
                         {Int, "int", 8, true}},
          .variables = NotVoid,
          .parameters = Scalars,
          .results = {Bool, Char, Int, Pointer, Function, Void},
          .elements = NotVoid,
          .assignable = Scalars,
          .castable = NotVoid,
          .comparable = Scalars,
          .printers = {{Int, "putint"}, {Char, "putchar"}, {Pointer, "puts"}},
          .fieldAlignment = WordBytes};
}

/// The definition's ISCONST (3.2).
bool isConstant(const Expr &expr) {
  bool result = true;
  walk(expr, [&](const Node &node, unsigned) {
    result &= !isa<NameExpr, CallExpr, DerefExpr, AddressOfExpr, IndexExpr, FieldExpr>(node);
    return result && !isa<TypeExpr>(node);
  });
  return result;
}

const Expr *skipCastsAndParens(const Expr *expr) {
  const auto *cast = dyn_cast<CastExpr>(skipParens(expr));
  return cast ? skipCastsAndParens(cast->operand) : skipParens(expr);
}

/// `place` may be accessed as another type, as in `{c : int} = 1` for a `char` variable `c`. Pads
/// the variable that it lies in to whole words, so that such an access stays in bounds.
void padUnderlyingVariable(const Expr *place) {
  place = skipCastsAndParens(place);
  if (const auto *element = dyn_cast<IndexExpr>(place))
    return padUnderlyingVariable(element->array);
  if (auto *variable = llvm::dyn_cast_if_present<VarDecl>(namedDecl(place)))
    variable->padding = llvm::alignTo(variable->type->size, WordBytes) - variable->type->size;
}

class Prev25Checker : public Checker {
public:
  explicit Prev25Checker(const CheckerInput &input) : Checker(input, typeRules()) {}

private:
  /// TYP:1
  void checkTopLevel() override {
    auto main =
        llvm::find_if(program_.decls, [](const Decl *decl) { return decl->name.text() == "main"; });
    if (main == program_.decls.end()) {
      if (diagnostics_.options().pedantic && !diagnostics_.hasErrors())
        reportMissingMain({program_, sources_, diagnostics_}, MainDeclaration);
      return;
    }
    const auto *function = dyn_cast<FunDecl>(*main);
    if (function && function->body && function->parameters.empty() &&
        areEqual(function->resultType(), intType()))
      program_.entry = function;
    else if (!(*main)->type->isError())
      reportBadMain(**main);
    program_.entryGivesStatus = true;
  }

  void reportBadMain(const Decl &main) {
    Diagnostic &error =
        diagnostics_.report(Diag::BadMain, main.name.span, "fun main() : int = ...");
    const auto *function = dyn_cast<FunDecl>(&main);
    if (function && function->body && function->parameters.empty() &&
        function->resultType()->isVoid())
      error.help("its result is the exit status, which is 0 without a 'return'",
                 {{function->resultExpr->span, "int"}});
  }

  /// TYP:15
  void checkTypeExpr(const TypeExpr &type) override {
    Checker::checkTypeExpr(type);
    const auto *pointer = dyn_cast<PointerTypeExpr>(&type);
    if (pointer && pointer->target->type == voidType())
      diagnostics_
          .report(Diag::TypeNotAllowed, pointer->target->span, "the target of a pointer", "'void'")
          .help("use '^char', and cast it where another pointer is needed");
  }

  /// COE:1-11. The first case, for `null`, is COE:6.
  bool coerces(const Type *from, const Type *to) {
    if (from == pointerTo(voidType()) && to->is(Pointer))
      return true;
    return areEqual(from, to) && coercion_.respectsNames(from, to);
  }

  /// Beyond the definition, equivalent (EQU:1-7) pointer or function types match even if their type
  /// names forbid coercion.
  bool converts(Expr *&value, const Type *wanted) override {
    if (coerces(value->type, wanted))
      return true;
    if (!(wanted->is(Pointer) || wanted->is(Function)) || !areEqual(value->type, wanted))
      return false;
    suggestCast(diagnostics_.report(Diag::NamedPointerConversion, value->span,
                                    describe(value->type), describe(wanted)),
                *value, wanted);
    return true;
  }

  /// TYP:28-32: the type of one operand must coerce to that of the other.
  const Type *commonType(BinaryExpr &node) override {
    return coerces(node.left->type, node.right->type) ? node.right->type
                                                      : Checker::commonType(node);
  }

  // Statements: TYP:5-10.

  void checkFunction(FunDecl &function) override { check(function.body); }

  void checkStatement(Expr *&statement) override {
    const Type *type = check(statement);
    if (type->isVoid() || type->isError())
      return;
    bool isDoubleSign = warnIfDoubleSign(*statement);
    Diagnostic &warning =
        diagnostics_.report(Diag::DiscardedValue, statement->span, describe(type));
    const auto *binary = dyn_cast<BinaryExpr>(statement);
    if (binary && binary->op == BinaryOp::Equal && binary->left->isAddressable)
      warning.help("an assignment is written with '='", {{binary->operatorSpan, "="}});
    else if (!isa<CallExpr>(statement) && !isDoubleSign && areEqual(type, function_->resultType()))
      warning.help("to make it the function's result, return it",
                   {{Span::at(statement->span.begin), "return "}});
  }

  Expr *checkBlockExpr(BlockExpr &node) override {
    for (Expr *&statement : node.items)
      checkStatement(statement);
    return typed(node, voidType());
  }

  /// TYP:5
  Expr *checkAssignExpr(AssignExpr &node) override {
    Checker::checkAssignExpr(node);
    padIfCast(*node.target);
    return &node;
  }

  /// TYP:6
  Expr *checkReturnExpr(ReturnExpr &node) override {
    if (!function_->resultType()->isVoid())
      return Checker::checkReturnExpr(node);
    check(node.value);
    diagnostics_.report(Diag::BadReturn, node.span, "a void function cannot contain 'return'")
        .note(function_->resultExpr->span, "the result type is declared here")
        .help("let it run to its end, or give it a result type");
    return typed(node, voidType());
  }

  // Expressions: TYP:20-41.

  /// TYP:24
  Expr *checkStringLiteral(StringLiteral &node) override {
    return typed(node, pointerTo(primitive(Char)));
  }

  /// A sign is part of a constant (section 1) only if it touches the digits. So the literal in
  /// `- 9223372036854775808` is checked by itself, and is out of range.
  Expr *checkUnaryExpr(UnaryExpr &node) override {
    bool isApart = isa<IntLiteral>(node.operand) && node.operand->span.begin != node.span.begin + 1;
    if (isApart && check(node.operand)->isError())
      return failed(node);
    return Checker::checkUnaryExpr(node);
  }

  /// TYP:35: the operand is addressable.
  Expr *checkAddressOfExpr(AddressOfExpr &node) override {
    if (!Checker::checkAddressOfExpr(node)->type->isError())
      padUnderlyingVariable(node.operand);
    return &node;
  }

  /// TYP:34: the pointer is not constant, and its target is not void.
  Expr *checkDerefExpr(DerefExpr &node) override {
    if (Checker::checkDerefExpr(node)->type->isError())
      return &node;
    if (isConstant(*node.pointer))
      diagnostics_.report(Diag::ConstantPointer, node.pointer->span)
          .help("store it in a variable, and follow that");
    else if (!requireKind(NotVoid, node.type, node.span,
                          "the target of a pointer that is followed"))
      return &node;
    return failed(node);
  }

  /// TYP:33
  Expr *checkIndexExpr(IndexExpr &node) override {
    Checker::checkIndexExpr(node);
    return requireAddressableBase(*node.array, node, "be indexed");
  }

  /// TYP:36-37
  Expr *checkFieldExpr(FieldExpr &node) override {
    Checker::checkFieldExpr(node);
    return requireAddressableBase(*node.record, node, "have a field selected");
  }

  /// TYP:33 and TYP:36-37: the array or the record is addressable.
  Expr *requireAddressableBase(const Expr &aggregate, Expr &part, llvm::StringRef purpose) {
    if (part.type->isError() || requireAddressable(aggregate, purpose))
      return failed(part);
    padIfCast(aggregate);
    return &part;
  }

  static void padIfCast(const Expr &place) {
    if (isa<CastExpr>(skipParens(&place)) && !place.type->isError())
      padUnderlyingVariable(&place);
  }

  /// TYP:40
  Expr *checkCastExpr(CastExpr &node) override {
    Checker::checkCastExpr(node);
    node.isAddressable = node.operand->isAddressable || node.operand->type->isError();
    return &node;
  }

  /// TYP:38. A library function may be called through a cast to another function type. The call's
  /// own number of arguments then chooses the routine, whatever the declaration has.
  Expr *checkCallExpr(CallExpr &node) override {
    Checker::checkCallExpr(node);
    const auto *function =
        llvm::dyn_cast_if_present<FunDecl>(namedDecl(skipCastsAndParens(node.callee)));
    if (function && function->routine)
      node.routine = libraryRoutine(function->name.text(), node.arguments.size());
    return &node;
  }

  // Help.

  void suggestCast(Diagnostic &diagnostic, const Expr &value, const Type *wanted) {
    std::string type = spell(wanted, program_.notation);
    diagnostic.help("cast it to '" + type + "'", {{Span::at(value.span.begin), "{"},
                                                  {Span::at(value.span.end), " : " + type + "}"}});
    // A cast between a pointer and a number is rarely what was meant, and one to `bool` keeps only
    // the lowest bit.
    diagnostic.fixes.back().isGuess = wanted->is(Pointer) != value.type->is(Pointer) ||
                                      wanted->is(Bool) || isDoubtfulCode(value, wanted);
  }

  void explainMismatch(Diagnostic &error, const Expr &value, const Type *wanted) override {
    if (explainWrongQuotes(error, value, wanted) || explainPointerMismatch(error, value, wanted))
      return;
    const auto *function = isa<NameExpr>(value) ? value.type->as<FunctionType>() : nullptr;
    const auto *number = dyn_cast<IntLiteral>(&value);
    if (function && !wanted->is(Function) && function->parameters.empty())
      error.help("to call " + quoted(sourceOf(value.span)) + ", add parentheses",
                 {{Span::at(value.span.end), "()"}});
    else if (function && !wanted->is(Function))
      error.help("to call " + quoted(sourceOf(value.span)) +
                 ", put its arguments in parentheses after it");
    else if (wanted->is(Bool) && value.type->is(Int))
      suggestComparison(error, value);
    else if (wanted->is(Bool) && value.type->is(Pointer))
      suggestComparison(error, value, "null");
    else if (number && number->value == 0 && wanted->is(Pointer))
      error.help("the pointer to nothing is 'null'", {{value.span, "null"}});
    else if (Scalars.contains(value.type) && Scalars.contains(wanted))
      suggestCast(error, value, wanted);
  }

  void explainNotAllowed(Diagnostic &error, const Type *type) override {
    if (type->isAggregate())
      error.help("arrays, structs and unions are never copied: use a pointer of type '^" +
                 spell(type, program_.notation) + "', or work on the parts");
  }

  void explainNotIndexable(Diagnostic &error, const IndexExpr &node) override {
    const auto *pointer = node.array->type->as<PointerType>();
    if (pointer && pointer->target->is(Array))
      suggestDereference(error, *node.array);
    else if (pointer)
      error.help("cast it to a pointer to an array and follow that, as in {p : ^[100]" +
                 spell(pointer->target, program_.notation) + "}^[i]");
  }

  Coercion coercion_;
};

} // namespace

void check(const CheckerInput &input) {
  Prev25Checker(input).checkProgram();
}

} // namespace pins::prev25
