#include "CodeGen/Probes.h"

#include "CodeGen/Scalars.h"
#include "pins/AST/Walk.h"

using llvm::Value;

namespace pins {

Probes::Probes(ModuleLowering &module, const FunDecl *function, llvm::IRBuilderBase &builder)
    : module_(module), function_(function), builder_(builder) {
  if (!areWanted() || !function)
    return;
  steps_ = findSteps(*function->body);
  last_ = yieldingExpr(function->body);
}

void Probes::add(const Probe &probe, Value *first, Value *second) {
  if (!areWanted())
    return;
  std::vector<Probe> &list = *module_.options.probes;
  Value *zero = builder_.getInt64(0);
  module_.runtime.call(
      builder_, routines::Probe,
      {builder_.getInt64(list.size()), first ? first : zero, second ? second : zero}, {});
  list.push_back(probe);
}

void Probes::addReturn(Span span, Value *result) {
  if (!areWanted())
    return;
  const Type *type = function_->resultType();
  bool hasResult = result && !type->isVoid();
  add({Probe::Kind::Return, function_, span}, hasResult ? widen(builder_, result, type) : nullptr);
}

void Probes::before(const Expr &expr) {
  auto step = steps_.find(&expr);
  if (step == steps_.end())
    return;
  add({Probe::Kind::Statement, &expr, step->second});
  steps_.erase(step);
}

void Probes::after(const Expr &expr, Value *value) {
  if (!areWanted())
    return;
  const auto *name = llvm::dyn_cast<NameExpr>(&expr);
  if (name && llvm::isa<FunDecl>(name->decl))
    add({Probe::Kind::FunctionValue, name->decl, expr.span}, value);
  // The variables are not released yet, so an observer sees their last values.
  if (&expr == last_)
    addReturn(endOf(*function_), expr.type->isVoid() ? nullptr : value);
}

bool Probes::skips(const Routine &routine) const {
  return areWanted() &&
         (&routine == &routines::TextDonate || &routine == &routines::ContainerDonate);
}

void Probes::before(const Routine &routine, llvm::ArrayRef<Value *> arguments) {
  if (!areWanted() || arguments.empty())
    return;
  if (&routine == &routines::Delete)
    add({Probe::Kind::Delete}, arguments.front());
  else if (&routine == &routines::DeleteObject)
    add({Probe::Kind::Delete}, builder_.CreateLoad(module_.types.pointer(), arguments.front()));
}

void Probes::after(const Routine &routine, llvm::ArrayRef<Value *> arguments, Value *result) {
  if (!areWanted() || arguments.empty())
    return;
  if (&routine == &routines::New)
    add({Probe::Kind::New}, result, arguments.front());
  // The argument is a type descriptor, which starts with the size.
  else if (&routine == &routines::NewObject)
    add({Probe::Kind::New}, result, builder_.CreateLoad(module_.types.word(), arguments.front()));
}

} // namespace pins
