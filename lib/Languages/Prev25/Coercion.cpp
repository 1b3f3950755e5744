// Numbers such as COE:1 are rules in section 3.2 of PREV'25's definition.

#include "Languages/Prev25/Coercion.h"

#include "pins/AST/Decl.h"

#include "llvm/ADT/STLExtras.h"

using llvm::cast;
using llvm::dyn_cast;

namespace pins::prev25 {

bool Coercion::respectsNames(const Type *from, const Type *to) {
  // COE:1-4: an unnamed primitive type coerces to any equivalent type.
  if (from == to || llvm::isa<PrimitiveType>(from) || from->isError() || to->isError())
    return true;
  if (from->kind != to->kind)
    return false;
  // COE:11. The recursion stops at named types, so it ends on recursive types too.
  if (const auto *named = dyn_cast<NamedType>(from))
    return named->decl->name.identifier == cast<NamedType>(to)->decl->name.identifier;

  if (auto found = known_.find({from, to}); found != known_.end())
    return found->second;
  bool result = partsRespectNames(from, to);
  return known_[{from, to}] = result;
}

bool Coercion::partsRespectNames(const Type *from, const Type *to) {
  if (const auto *pointer = dyn_cast<PointerType>(from)) // COE:5
    return respectsNames(pointer->target, cast<PointerType>(to)->target);
  if (const auto *array = dyn_cast<ArrayType>(from)) // COE:7
    return respectsNames(array->element, cast<ArrayType>(to)->element);
  if (const auto *record = dyn_cast<RecordType>(from)) // COE:8-9
    return llvm::equal(record->fields, cast<RecordType>(to)->fields,
                       [this](const Field &mine, const Field &theirs) {
                         return respectsNames(mine.type, theirs.type);
                       });

  // COE:10
  const auto *function = cast<FunctionType>(from);
  const auto *wanted = cast<FunctionType>(to);
  return respectsNames(function->result, wanted->result) &&
         llvm::equal(
             function->parameters, wanted->parameters,
             [this](const Type *mine, const Type *theirs) { return respectsNames(mine, theirs); });
}

} // namespace pins::prev25
