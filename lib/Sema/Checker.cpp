// The checker's entry point, and the helpers that all its rules use.

#include "Sema/Checker.h"

#include "Basic/Text.h"
#include "Sema/Constants.h"
#include "pins/AST/Walk.h"

namespace pins {

static const Type *makePrimitive(Program &program, const TypeRules::Primitive &description) {
  auto *type = program.makeType<PrimitiveType>(description.kind);
  type->name = description.name;
  type->size = description.size;
  type->alignment = std::max(description.size, 1U);
  type->isSigned = description.isSigned;
  type->startingValue = description.startingValue;
  type->startsAsZero = description.startingValue.empty();
  type->isManaged = description.kind == TypeKind::Text;
  return type;
}

Checker::Checker(const CheckerInput &input, TypeRules rules)
    : program_(input.program), sources_(input.sources), diagnostics_(input.diagnostics),
      rules_(std::move(rules)), primitives_{makePrimitive(program_, {TypeKind::Error, "?", 0})},
      equality_(rules_.comparesFieldNames),
      layout_(errorType(), rules_.fieldAlignment, diagnostics_),
      largestTypeBytes_(input.largestTypeBytes),
      likelyBugs_(program_, sources_, diagnostics_, rules_.definesStartingValues) {
  for (const TypeRules::Primitive &description : rules_.primitives)
    primitives_[static_cast<size_t>(description.kind)] = makePrimitive(program_, description);
}

void Checker::checkProgram() {
  declareAll(program_.predeclared);
  declareAll(program_.decls);
  checkTopLevel();
  checkBodies(program_.decls);
  if (largestTypeBytes_)
    *largestTypeBytes_ = layout_.largestSize();
}

const Type *Checker::check(Expr *&expr) {
  switch (expr->kind) {
#define EXPR(Name)                                                                                 \
  case NodeKind::Name:                                                                             \
    expr = check##Name(llvm::cast<Name>(*expr));                                                   \
    return expr->type;
#include "pins/AST/Nodes.def"
  default:
    llvm_unreachable("not an expression");
  }
}

// The checker itself makes these nodes, with their types already set.

Expr *Checker::checkCopyExpr(CopyExpr &node) {
  return &node;
}

Expr *Checker::checkTypeInfoExpr(TypeInfoExpr &node) {
  return &node;
}

Expr *Checker::checkFailExpr(FailExpr &node) {
  return &node;
}

// Only one language has each of these nodes, so the rule is in that language's checker.

Expr *Checker::checkNewExpr(NewExpr & /*node*/) {
  llvm_unreachable("the language has no rule for this node");
}

Expr *Checker::checkDeleteExpr(DeleteExpr & /*node*/) {
  llvm_unreachable("the language has no rule for this node");
}

Expr *Checker::checkForEachExpr(ForEachExpr & /*node*/) {
  llvm_unreachable("the language has no rule for this node");
}

Expr *Checker::checkExitExpr(ExitExpr & /*node*/) {
  llvm_unreachable("the language has no rule for this node");
}

Expr *Checker::checkListExpr(ListExpr & /*node*/) {
  llvm_unreachable("the language has no rule for this node");
}

Expr *Checker::typed(Expr &node, const Type *type, bool isAddressable) {
  node.type = type;
  node.isAddressable = isAddressable;
  return &node;
}

bool Checker::areEqual(const Type *left, const Type *right) {
  // Many failed comparisons could take more than linear time. Once further mismatch errors would be
  // dropped anyway, it is enough to compare the kinds.
  bool isFlooded = diagnostics_.hasErrors() && (diagnostics_.isSaturated(Diag::TypeMismatch) ||
                                                diagnostics_.isSaturated(Diag::OperandMismatch));
  if (isFlooded)
    return left->underlying->kind == right->underlying->kind || left->isError() || right->isError();
  return equality_.areEqual(left, right);
}

bool Checker::converts(Expr *&value, const Type *wanted) {
  return areEqual(value->type, wanted);
}

std::optional<int64_t> Checker::foldInteger(const Expr &expr) const {
  return pins::foldInteger(expr, 8 * intType()->size);
}

Diagnostic *Checker::requireType(Expr *&value, const Type *wanted, const llvm::Twine &what) {
  if (value->type == wanted || converts(value, wanted))
    return nullptr;
  Diagnostic &error = reportMismatch(*value, wanted, what);
  explainMismatch(error, *yieldingExpr(value), wanted);
  return &error;
}

Diagnostic &Checker::reportMismatch(const Expr &value, const Type *wanted,
                                    const llvm::Twine &what) {
  Diagnostic &error = diagnostics_.report(Diag::TypeMismatch, yieldingExpr(&value)->span,
                                          what.str(), describe(wanted), describe(value.type));
  const auto *wantedName = llvm::dyn_cast<NamedType>(wanted);
  const auto *givenName = llvm::dyn_cast<NamedType>(value.type);
  if (wantedName && givenName &&
      wantedName->decl->name.identifier == givenName->decl->name.identifier)
    error.note(wantedName->decl->name.span, "the wanted type is this one")
        .note(givenName->decl->name.span, "the value has this other type of the same name");
  return error;
}

void Checker::checkAs(Expr *&value, const Type *wanted, const llvm::Twine &what) {
  if (areEqual(check(value), wanted) || converts(value, wanted))
    return;
  Diagnostic &error = reportMismatch(*value, wanted, what);
  noteDeclaration(error, *value);
  explainOperand(error, *yieldingExpr(value), wanted);
}

Diagnostic *Checker::requireKind(const TypeKinds &allowed, const Type *type, Span span,
                                 llvm::StringRef what) {
  if (allowed.contains(type))
    return nullptr;
  Diagnostic &error = diagnostics_.report(Diag::TypeNotAllowed, span, what, describe(type));
  explainNotAllowed(error, type);
  return &error;
}

Diagnostic *Checker::requireAddressable(const Expr &expr, llvm::StringRef purpose) {
  if (expr.isAddressable || expr.type->isError())
    return nullptr;
  return &diagnostics_.report(Diag::NotAddressable, expr.span, purpose);
}

std::string Checker::describe(const Type *type) const {
  std::string text = "'" + spell(type, program_.notation) + "'";
  if (type->kind == TypeKind::Named && !type->isError())
    text += " (a name for '" + spell(type->underlying, program_.notation) + "')";
  return text;
}

std::string Checker::sourceOf(Span span) const {
  constexpr size_t MostQuotedBytes = 200;
  return sources_.text(span).take_front(MostQuotedBytes).str();
}

void Checker::noteDeclaration(Diagnostic &diagnostic, const Expr &expr) const {
  const auto *call = llvm::dyn_cast<CallExpr>(skipParens(&expr));
  if (const Decl *decl = namedDecl(call ? call->callee : &expr))
    diagnostic.note(decl->name.span, quoted(decl->name.text()) + " is declared here");
}

FunDecl *Checker::findFunction(llvm::StringRef name) const {
  for (Decl *decl : program_.decls)
    if (decl->name.text() == name)
      return llvm::dyn_cast<FunDecl>(decl);
  return nullptr;
}

} // namespace pins
