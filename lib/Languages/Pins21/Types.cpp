// The typing rules of PINS'21. A citation such as 3.2.2(12) is a section of the language's
// definition and a rule in that section.

#include "Languages/Pins21/Pins21.h"
#include "pins/AST/Walk.h"

#include "llvm/Support/SaveAndRestore.h"

namespace pins::pins21 {
namespace {

using enum TypeKind;

constexpr TypeKinds Scalars{Char, Int, Pointer};

constexpr llvm::StringRef DropHelp = "to drop the value, end with the statement 'none;'";

TypeRules typeRules() {
  // Values have 64 bits (3.4). The definition is silent on sizes in memory, but programs that
  // compute addresses rely on 8 bytes for every scalar.
  return {.primitives = {{Void, "void", 0},
                         {Char, "char", 8, /*isSigned=*/true},
                         {Int, "int", 8, /*isSigned=*/true}},
          // 3.2.2(5, 6) and 3.2.3(3, 4). The definition is silent on `!`, `&` and `|`.
          .truth = Int,
          .parameters = Scalars,                 // 3.2.4(1)
          .results = {Char, Int, Pointer, Void}, // 3.2.4(2)
          .elements = TypeKinds::allBut({Void}), // 3.2.1(2)
          .assignable = Scalars,                 // 3.2.3(2)
          .castable = Scalars,                   // 3.2.2(12)
          .comparable = Scalars,                 // 3.2.2(5, 6)
          .printers = {{Int, "putInt"}, {Char, "putChar"}}};
}

bool isVoidPointer(const Type *type) {
  const auto *pointer = type->as<PointerType>();
  return pointer && pointer->target->isVoid();
}

/// Whether help should suggest this cast. One between `char` and a pointer is legal, but hardly
/// ever what was meant.
bool isPlausibleCast(const Type *from, const Type *to) {
  bool mixesCharAndPointer =
      (from->is(Char) && to->is(Pointer)) || (from->is(Pointer) && to->is(Char));
  return Scalars.contains(from) && Scalars.contains(to) && !mixesCharAndPointer;
}

class Pins21Checker : public Checker {
public:
  explicit Pins21Checker(const CheckerInput &input) : Checker(input, typeRules()) {}

private:
  /// The definition is silent on the library and on `main`; see docs/pins21.md.
  void checkTopLevel() override {
    for (Decl *decl : program_.decls)
      if (auto *function = llvm::dyn_cast<FunDecl>(decl))
        bindToLibrary(*function, diagnostics_);
    program_.entry = findFunction("main");
    program_.entryGivesStatus = true;
  }

  /// Types are compared by structure (3.2). Beyond the definition, `^void` matches any pointer.
  bool converts(Expr *&value, const Type *wanted) override {
    if (areEqual(value->type, wanted))
      return true;
    if (!value->type->is(Pointer) || !wanted->is(Pointer) ||
        !(isVoidPointer(value->type) || isVoidPointer(wanted)))
      return false;
    const Expr &pointer = *yieldingExpr(value);
    suggestCast(diagnostics_.report(Diag::VoidPointerConversion, pointer.span,
                                    describe(value->type), describe(wanted)),
                pointer, wanted);
    return true;
  }

  /// 3.2.2(7); 3.3 lists the expressions that have an address. Beyond the definition, `^` of any
  /// other scalar is a cast of its value to a pointer, so `^(0 : char)` is a null `^char`.
  Expr *checkAddressOfExpr(AddressOfExpr &node) override {
    const Type *type = check(node.operand);
    if (type->isError())
      return failed(node);
    if (node.operand->isAddressable)
      return typed(node, pointerTo(type));
    if (!Scalars.contains(type)) {
      requireAddressable(*node.operand, "have its address taken");
      return failed(node);
    }
    diagnostics_.report(Diag::AddressOfValue, node.span)
        .help("to point at a value, store it in a variable first");
    return typed(*program_.make<CastExpr>(node.span, node.operand), pointerTo(type));
  }

  /// 3.2.2(8): `new` takes an `int` and gives a `^void`.
  Expr *checkNewExpr(NewExpr &node) override {
    checkAs(node.size, intType(), "the number of bytes");
    return typed(node, pointerTo(voidType()));
  }

  /// 3.2.2(8): `del` takes any pointer.
  Expr *checkDeleteExpr(DeleteExpr &node) override {
    const Type *type = check(node.pointer);
    if (!type->is(Pointer) && !type->isError())
      noteDeclaration(
          diagnostics_.report(Diag::NotAPointer, node.pointer->span, "deleted", describe(type)),
          *node.pointer);
    return typed(node, voidType());
  }

  /// 3.2.3(2). The assignment is remembered for the help in `explainOperand`.
  Expr *checkAssignExpr(AssignExpr &node) override {
    llvm::SaveAndRestore<const AssignExpr *> inside(assignment_, &node);
    return Checker::checkAssignExpr(node);
  }

  /// 3.2.3(3): the condition is an `int`, and the branches are `void`.
  Expr *checkIfExpr(IfExpr &node) override {
    Checker::checkIfExpr(node);
    bool isValid = requireVoidEnd(*node.thenBranch, "a branch");
    if (node.elseBranch)
      isValid &= requireVoidEnd(*node.elseBranch, "a branch");
    // A branch that ends in a value suggests that the `if` is used as a value. The error type keeps
    // that use from raising a second error.
    return isValid ? &node : failed(node);
  }

  /// 3.2.3(4): the condition is an `int`, and the body is `void`.
  Expr *checkWhileExpr(WhileExpr &node) override {
    Checker::checkWhileExpr(node);
    requireVoidEnd(*node.body, "a loop");
    return &node;
  }

  /// Reports a last statement that has a value. Returns false for that, or for a syntax error.
  bool requireVoidEnd(const Expr &branch, llvm::StringRef what) {
    if (branch.type->isVoid() || branch.type->isError())
      return branch.type->isVoid() || !llvm::isa<ErrorExpr>(yieldingExpr(&branch));
    const Expr &last = *yieldingExpr(&branch);
    Diagnostic &error =
        diagnostics_.report(Diag::BranchHasValue, last.span, what, describe(branch.type));
    if (!llvm::isa<CallExpr, BinaryExpr>(last))
      error.help(
          "'if' and 'while' have no value: assign it to a variable, and use that afterwards");
    suggestNone(error, *llvm::cast<BlockExpr>(branch).items.back());
    return false;
  }

  void suggestNone(Diagnostic &error, const Expr &statement) {
    const auto *binary = llvm::dyn_cast<BinaryExpr>(&statement);
    if (binary && binary->op == BinaryOp::Equal && binary->left->isAddressable)
      error.help("an assignment is written with '='", {{binary->operatorSpan, "="}});
    else if (llvm::isa<CallExpr>(statement))
      error.help(DropHelp, {{Span::at(statement.span.end), "; none"}});
    else // Any other value was probably meant to be used.
      error.guess(DropHelp, {{Span::at(statement.span.end), "; none"}});
  }

  void suggestCast(Diagnostic &diagnostic, const Expr &value, const Type *wanted) {
    std::string type = spell(wanted, program_.notation);
    diagnostic.help("cast it to '" + type + "'", {{Span::at(value.span.begin), "("},
                                                  {Span::at(value.span.end), " : " + type + ")"}});
    // With a pointer, there may be a `^` missing instead.
    diagnostic.fixes.back().isGuess =
        isDoubtfulCode(value, wanted) ||
        (!isVoidPointer(value.type) && (wanted->is(Pointer) || value.type->is(Pointer)));
  }

  void explainMismatch(Diagnostic &error, const Expr &value, const Type *wanted) override {
    if (!wanted->isVoid() && explainPointerMismatch(error, value, wanted))
      return;
    if (wanted->isVoid())
      explainValueInVoidFunction(error, value);
    else if (value.type->isVoid() && wanted->is(Int) && endsBlockOfMain(value))
      error.help("end with the exit status", {{Span::at(value.span.end), "; 0"}});
    else if (const auto *number = llvm::dyn_cast<IntLiteral>(&value);
             number && number->value == 0 && wanted->is(Pointer))
      error.help("the pointer to nothing is 'nil'", {{value.span, "nil"}});
    else if (value.type->isVoid() && llvm::isa<IfExpr, WhileExpr, AssignExpr>(value))
      error.help("this statement has no value: end the block with the value, as in 'result;'");
    else if (isPlausibleCast(value.type, wanted))
      suggestCast(error, value, wanted);
    else if (value.type->is(Array))
      error.help("an array is no value: use one of its elements, or its address");
  }

  /// In `if p` or `p + 8` the address is most likely meant, so the first help is to cast the
  /// pointer rather than to dereference it.
  void explainOperand(Diagnostic &error, const Expr &value, const Type *wanted) override {
    if (!isPlausibleCast(value.type, wanted))
      return explainMismatch(error, value, wanted);
    suggestCast(error, value, wanted);
    if (value.type->is(Pointer) && value.type->as<PointerType>()->target->is(Int))
      error.help("for the number that it points at, put '^' after it");

    // The fix for `c = c + 1` must also cast the sum back: `c = ((c : int) + 1 : char)`.
    const auto *sum = assignment_ ? llvm::dyn_cast<BinaryExpr>(assignment_->value) : nullptr;
    if (sum && sum->left == &value && sum->right->type->is(Int) &&
        areEqual(assignment_->target->type, value.type)) {
      std::vector<Edit> &edits = error.fixes.front().edits;
      edits.front().text = "((";
      edits.push_back(
          {Span::at(sum->span.end), " : " + spell(value.type, program_.notation) + ")"});
    }
  }

  /// The block that the current function's body is, with or without a `where`; otherwise null.
  const BlockExpr *blockOfFunction() const {
    const Expr *body = skipParens(function_->body);
    if (const auto *scope = llvm::dyn_cast<ScopeExpr>(body))
      body = scope->body;
    return llvm::dyn_cast<BlockExpr>(body);
  }

  bool endsBlockOfMain(const Expr &value) const {
    const BlockExpr *block = function_ == program_.entry ? blockOfFunction() : nullptr;
    return block && block->items.back() == &value;
  }

  void explainValueInVoidFunction(Diagnostic &error, const Expr &value) {
    if (const BlockExpr *block = blockOfFunction())
      suggestNone(error, *block->items.back());
    else
      error.help("to drop the value, follow it with 'none;' in braces",
                 {{Span::at(value.span.begin), "{ "}, {Span::at(value.span.end), "; none; }"}});
    if (Scalars.contains(value.type))
      error.guess("to return it, change the result type",
                  {{function_->resultExpr->span, spell(value.type, program_.notation)}});
  }

  void explainNotAllowed(Diagnostic &error, const Type *type) override {
    if (type->is(Array))
      error.help("arrays are never copied: use a pointer of type '^" +
                 spell(type, program_.notation) + "', or work on the elements");
    else if (type->isVoid())
      error.help("'void' has no values; use 'int', 'char' or a pointer");
  }

  void explainNotIndexable(Diagnostic &error, const IndexExpr &node) override {
    const auto *pointer = node.array->type->as<PointerType>();
    if (!pointer) {
      error.help("only an array can be indexed");
      return;
    }
    Span array = node.array->span;
    if (pointer->target->is(Array))
      suggestDereference(error, *node.array);
    else if (!pointer->target->isVoid())
      error.guess(
          "cast it to a pointer to an array that is long enough, and follow that",
          {{Span::at(array.begin), "("},
           {Span::at(array.end), " : ^[1000]" + spell(pointer->target, program_.notation) + ")^"}});
  }

  /// The innermost assignment that is being checked, if any.
  const AssignExpr *assignment_ = nullptr;
};

} // namespace

void check(const CheckerInput &input) {
  Pins21Checker(input).checkProgram();
  if (input.diagnostics.options().pedantic && input.diagnostics.hasErrors())
    explainBlockComments(input);
}

} // namespace pins::pins21
