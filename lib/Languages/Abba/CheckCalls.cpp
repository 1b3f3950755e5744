// Calls of the program's routines: overloads and parameter modes.
// Numbers such as 4.7.3 are paragraphs of abba's definition.

#include "Basic/Text.h"
#include "Languages/Abba/AbbaChecker.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/StringExtras.h"

namespace pins::abba {

Expr *AbbaChecker::checkCallExpr(CallExpr &node) {
  bool isStatement = statement_ == &node;
  const auto *name = llvm::dyn_cast<NameExpr>(node.callee);
  if (std::optional<Builtin> builtin = name ? findBuiltin(name->identifier->text) : std::nullopt) {
    Expr *result = checkBuiltin(node, *builtin);
    return checkCallPosition(node, *builtin >= Builtin::Push, isStatement) ? result : failed(node);
  }

  const Type *calleeType = check(node.callee);
  // Whether an argument is read depends on its parameter's mode, so `passArguments` checks the
  // reads once the overload is chosen.
  Effects::Moment start = effects_.now();
  llvm::SmallVector<Effects::Moment> evaluated;
  for (Expr *&argument : node.arguments) {
    checkUnread(argument);
    evaluated.push_back(effects_.now());
  }
  const auto *first = llvm::dyn_cast_if_present<FunDecl>(namedDecl(node.callee));
  if (!first && !calleeType->isError())
    diagnostics_.report(Diag::NotCallable, node.callee->span, describe(calleeType));
  node.function = first ? chooseOverload(node, *first) : nullptr;
  if (!node.function ||
      !checkCallPosition(node, node.function->resultType()->isVoid(), isStatement))
    return failed(node);

  passArguments(node, start, evaluated);
  return typed(node, node.function->resultType());
}

/// A procedure is called only as a statement (4.7.1), and a function only in an expression (4.7.2).
bool AbbaChecker::checkCallPosition(const CallExpr &call, bool isProcedure, bool isStatement) {
  if (isProcedure == isStatement)
    return true;
  Diagnostic &error = diagnostics_.report(
      Diag::WrongKindOfName, call.callee->span, quoted(sourceOf(call.callee->span)),
      isProcedure ? "a procedure" : "a function", isProcedure ? "a value" : "a statement");
  noteDeclaration(error, call);
  if (!isProcedure)
    error.help("to drop its result, put 'eval' before the call",
               {{Span::at(call.span.begin), "eval "}});
  return false;
}

bool AbbaChecker::accepts(const FunDecl &routine, const CallExpr &call, bool mayFollow) {
  return llvm::equal(routine.parameters, call.arguments,
                     [&](const VarDecl *parameter, const Expr *argument) {
                       std::optional<unsigned> derefs = countDerefs(*argument, parameter->type);
                       return derefs && (mayFollow || *derefs == 0);
                     });
}

/// 4.7.3: the number and the types of the arguments choose the routine. Pointer arguments are
/// dereferenced (4.4.5) only if no overload takes the arguments as they are.
const FunDecl *AbbaChecker::chooseOverload(CallExpr &call, const FunDecl &first) {
  llvm::SmallVector<FunDecl *> all;
  for (auto *routine = llvm::cast<FunDecl>(namedDecl(call.callee)); routine;
       routine = routine->nextOverload)
    all.push_back(routine);
  if (llvm::any_of(all, [](const FunDecl *routine) {
        return routine->hasBrokenHeader ||
               llvm::any_of(routine->parameters,
                            [](const VarDecl *parameter) { return parameter->type->isError(); });
      }))
    return nullptr;
  if (all.size() == 1)
    return &first;
  if (llvm::any_of(call.arguments, [](const Expr *argument) { return argument->type->isError(); }))
    return nullptr;

  llvm::SmallVector<FunDecl *> matching;
  for (bool mayFollow : {false, true})
    if (matching.empty())
      llvm::copy_if(all, std::back_inserter(matching),
                    [&](const FunDecl *routine) { return accepts(*routine, call, mayFollow); });
  if (matching.size() == 1) {
    auto *name = llvm::cast<NameExpr>(skipParens(call.callee));
    name->decl = matching.front();
    name->type = name->decl->type;
    return matching.front();
  }

  auto typeName = [&](const Expr *argument) {
    return spell(argument->type, program_.notation);
  };
  Diagnostic &error = diagnostics_.report(
      Diag::NoMatchingOverload, call.span, matching.empty() ? "none" : "more than one",
      quoted(first.name.text()),
      "(" + llvm::join(llvm::map_range(call.arguments.take_front(10), typeName), ", ") + ")");
  for (const FunDecl *candidate : llvm::ArrayRef(matching.empty() ? all : matching).take_front(5))
    error.note(candidate->name.span, "one is declared here");
  return nullptr;
}

/// Checks the arguments against the parameters' types and modes (4.7.5), and logs the effects.
/// `start` is the moment before the first argument, and `evaluated` has the moment after each.
void AbbaChecker::passArguments(CallExpr &call, Effects::Moment start,
                                llvm::ArrayRef<Effects::Moment> evaluated) {
  const FunDecl &routine = *call.function;
  checkArguments(call, *routine.type->as<FunctionType>());
  if (call.arguments.size() != routine.parameters.size())
    return;

  bool isInThisModule =
      routine.span.begin >= module_->span.begin && routine.span.end <= module_->span.end;
  bool isOpaque = routine.linkage != Linkage::Internal && !isInThisModule;
  for (auto [parameter, argument] : llvm::zip(routine.parameters, call.arguments)) {
    if (parameter->role != VarRole::ReferenceParameter) {
      requireReadable(*argument);
      continue;
    }
    Use use = parameter->access == Access::WriteOnly ? Use::Write : Use::Update;
    if (requireWritable(*argument, use, "be passed to an 'out' or 'in out' parameter")) {
      effects_.noteWrite(*argument);
      effects_.notePassedByReference(*argument, isOpaque);
    }
  }
  effects_.noteCall(routine, isOpaque);

  // Even a value parameter gets an aggregate by its address, so the aggregate must not change until
  // the routine returns. A map's entry that is passed by reference must stay allocated as long.
  for (auto [parameter, argument, moment] :
       llvm::zip(routine.parameters, call.arguments, evaluated)) {
    if (parameter->role != VarRole::ReferenceParameter)
      copyIfChanged(argument, moment);
    else if (passesThroughMap(*argument))
      heldAddresses_.push_back({argument, effects_.since(start), 1});
  }
}

} // namespace pins::abba
