// The typing rules of PINS'23. The language's definition does not number its rules, so a citation
// such as "Expressions" is a heading under "Typing" in its section 3.

#include "Basic/Edits.h"
#include "Basic/Text.h"
#include "Languages/Pins23/Pins23.h"
#include "pins/AST/Walk.h"

namespace pins::pins23 {
namespace {

using enum TypeKind;

TypeRules typeRules() {
  // "Data types". The definition is silent on their sizes.
  return {.primitives = {{Void, "void", 0},
                         {Bool, "logical", 1},
                         {Int, "integer", 4, true},
                         {String, "string", 8}},
          .assignable = {Bool, Int, String}, // "Expressions", the rule for `{ a = b }`
          .comparable = {Bool, Int},         // "Expressions", the rule for comparisons
          .assignment = {"{ ", " }"},
          .printers = {{Int, "print_int"}, {Bool, "print_log"}, {String, "print_str"}},
          .printersEndLines = true,
          .shortestArray = 0}; // "Data types" sets no lower limit
}

class Pins23Checker : public Checker {
public:
  explicit Pins23Checker(const CheckerInput &input) : Checker(input, typeRules()) {}

  std::vector<FunDecl *> returningArrays;

private:
  /// The definition is silent on `main` and on the library; see docs/pins23.md. A function with the
  /// name and the type of a library function is taken as a declaration of it.
  void checkTopLevel() override {
    program_.entry = findFunction("main");
    for (const Decl *decl : program_.predeclared) {
      FunDecl *lookalike = findFunction(decl->name.text());
      if (!lookalike || lookalike->hasBrokenHeader || !areEqual(lookalike->type, decl->type))
        continue;
      lookalike->routine = llvm::cast<FunDecl>(decl)->routine;
      diagnostics_.report(Diag::LibraryBodyIgnored, lookalike->name.span, quoted(decl->name.text()))
          .help("remove it, or give it another name to run this body");
    }
  }

  /// "Declarations": the body has the result type, and parameters and results may be of any type.
  /// The definition is silent on how arrays are passed; pinsc passes and returns them by reference.
  void checkFunction(FunDecl &function) override {
    for (VarDecl *parameter : function.parameters)
      if (parameter->type->isAggregate())
        parameter->role = VarRole::ReferenceParameter;
    if (function.resultType()->isAggregate())
      returningArrays.push_back(&function);
    Checker::checkFunction(function);
  }

  /// "Expressions": both sides have one type, which is also that of the assignment. The rule does
  /// not ask for an addressable target, so `{ 1 = x }` gets a warning and fails only at run time.
  Expr *checkAssignExpr(AssignExpr &node) override {
    const Type *type = checkAssignment(node, /*needsAddress=*/false);
    if (!type->isError() && !node.target->isAddressable) {
      diagnostics_.report(Diag::AssignmentToValue, node.target->span);
      auto *failure = program_.make<FailExpr>(
          node.target->span, "only a variable or an element can be assigned to", node.target);
      node.target = typed(*failure, type);
    }
    return typed(node, type);
  }

  /// Adds the values that the branches of `value` end in. Returns false unless all have one, and it
  /// is of the type `wanted`.
  bool findBranchValues(const Expr &value, const Type *wanted, std::vector<Span> &values) {
    const Expr &last = *skipParens(yieldingExpr(&value));
    if (const auto *choice = llvm::dyn_cast<IfExpr>(&last))
      return choice->elseBranch && findBranchValues(*choice->thenBranch, wanted, values) &&
             findBranchValues(*choice->elseBranch, wanted, values);
    values.push_back(last.span);
    return areEqual(last.type, wanted) && !wanted->isAggregate();
  }

  /// The edits that give an `if` a value, by way of a new variable. Empty if that cannot be done.
  std::vector<Edit> assignInBranches(const Expr &choice, const Type *wanted) {
    std::vector<Span> values;
    if (!findBranchValues(choice, wanted, values))
      return {};
    std::string name = "result";
    while (sources_.text(choice.span).contains(name))
      name += '_';
    std::vector<Edit> edits = surround(choice.span, "((",
                                       ", " + name + ") { where var " + name + " : " +
                                           spell(wanted, program_.notation) + " })");
    for (Span value : values)
      llvm::append_range(edits, surround(value, "{ " + name + " = ", " }"));
    return edits;
  }

  void explainMismatch(Diagnostic &error, const Expr &value, const Type *wanted) override {
    bool endsFunction = &value == yieldingExpr(function_->body) && wanted->is(Int);
    bool isChoice = llvm::isa<IfExpr>(value);
    std::vector<Edit> edits = isChoice ? assignInBranches(value, wanted) : std::vector<Edit>();
    bool dropsValue = edits.empty() && endsFunction;
    if (dropsValue)
      edits = surround(value.span, "(", ", 0)");
    if (isChoice)
      error.help("'if' has no value: assign to a variable in each branch, and end with that, as in "
                 "({ if c then { r = 1 } else { r = 2 } }, r)",
                 edits);
    else if (value.type->isVoid())
      error.help("a loop has no value: follow it with one, as in ({ while c : e }, 0)", edits);
    else if (wanted->is(Bool) && value.type->is(Int))
      suggestComparison(error, value);
    else if (endsFunction)
      error.help("to drop this value, follow it with a number", edits);
    else if (wanted->is(Int) && !value.type->is(Array))
      error.help("nothing converts to 'integer'");
    if (dropsValue && function_->name.text() != "main" && !isThereForItsEffect(value))
      error.fixes.back().isGuess = true;
  }

  /// If not, the value was probably meant to be the result.
  static bool isThereForItsEffect(const Expr &expr, bool isInBranch = false) {
    const Expr *last = skipParens(yieldingExpr(&expr));
    if (const auto *choice = llvm::dyn_cast<IfExpr>(last))
      return isThereForItsEffect(*choice->thenBranch, /*isInBranch=*/true);
    if (const auto *call = llvm::dyn_cast<CallExpr>(last))
      return isInBranch || call->routine;
    return llvm::isa<AssignExpr, WhileExpr, ForExpr>(last);
  }

  /// A value of the wrong type for one of the three output functions is meant for another of them.
  Expr *checkCallExpr(CallExpr &node) override {
    size_t earlier = diagnostics_.reported().size();
    Checker::checkCallExpr(node);
    if (!node.routine || node.arguments.size() != 1 || earlier == diagnostics_.reported().size() ||
        !node.function->name.text().starts_with("print"))
      return &node;
    Diagnostic &error = diagnostics_.reported().back();
    for (auto [kind, printer] : rules_.printers) {
      if (node.arguments.front()->type->is(kind) && printer != node.function->name.text() &&
          error.id == Diag::TypeMismatch &&
          error.span == yieldingExpr(node.arguments.front())->span)
        error.fixes = {{"each type has its own output: print_int, print_log, print_str",
                        {{node.callee->span, printer.str()}}}};
    }
    return &node;
  }

  void explainNotAllowed(Diagnostic &error, const Type *type) override {
    if (type->is(Array))
      error.help("arrays are never copied: assign the elements one by one");
  }
};

} // namespace

void check(const CheckerInput &input) {
  Pins23Checker checker(input);
  checker.checkProgram();
  if (!input.diagnostics.hasErrors())
    chooseResultPassing(checker.returningArrays);
}

} // namespace pins::pins23
