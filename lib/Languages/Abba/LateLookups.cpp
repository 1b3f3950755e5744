// In `m[k].v[f()]`, the element is read after `f` has run, as it is in a vector. But `f` may add
// the key, or give the map new entries because it shared the old ones with a copy. So the
// subscripts are evaluated first, and the entry is looked up last, as if the program said:
//
//     with key : K initially k; index : int initially f(); do m[key].v[index]
//
// Looking up an entry for reading has no effect and cannot fail, so nothing else changes.

#include "Languages/Abba/AbbaChecker.h"

using llvm::dyn_cast;

namespace pins::abba {
namespace {

/// The operands of one selection, `base[subscript]` or `base.field`. A field has no subscript.
struct Step {
  Expr **base = nullptr;
  Expr **subscript = nullptr;
};

/// The last selection in `part`. Its base is null if `part` is not a selection.
Step stepTo(Expr &part) {
  if (auto *element = dyn_cast<IndexExpr>(&part))
    return {&element->array, &element->index};
  if (auto *field = dyn_cast<FieldExpr>(&part))
    return {&field->record};
  auto *call = dyn_cast<CallExpr>(&part);
  if (CallExpr *lookup = call && call->routine == &routines::TextAt ? call : lookupOf(part))
    return {&lookup->arguments.front(), &lookup->arguments.back()};
  return {};
}

} // namespace

/// Makes a temporary variable that `value` initialises, and replaces `value` with its name.
VarDecl *AbbaChecker::evaluateAhead(Expr *&value, FunDecl *function) {
  const Identifier *name = program_.intern("subscript");
  auto *variable = program_.makeDecl<VarDecl>({}, {name, {}}, nullptr);
  variable->owner = function;
  variable->type = value->type;
  variable->initializer = value;
  value = typed(*program_.make<NameExpr>(value->span, name, variable), value->type,
                /*isAddressable=*/true);
  return variable;
}

/// A bad index must stop the program before the subscripts after it are evaluated.
Expr *AbbaChecker::withRangeCheck(IndexExpr &element) {
  const ArrayType &array = *element.array->type->as<ArrayType>();
  auto first = static_cast<uint32_t>(array.firstIndex);
  auto last = static_cast<uint32_t>(first + array.length - 1);
  return callRuntime(element.index->span, routines::CheckedIndex,
                     {element.index, makeNumber(first), makeNumber(last)}, intType());
}

/// Rewrites the designator `selection` as the top of this file shows.
void AbbaChecker::lookUpLast(Expr &selection, FunDecl *function) {
  llvm::SmallVector<Expr *> parts;
  Expr **root = nullptr;
  for (Expr *part = &selection; stepTo(*part).base; part = *root) {
    parts.push_back(part);
    root = stepTo(*part).base;
  }
  // The designator was already rewritten for one of its later subscripts.
  if (llvm::isa<ScopeExpr>(*root))
    return;

  llvm::SmallVector<Decl *> variables;
  if (auto *target = dyn_cast<DerefExpr>(*root)) {
    // A null pointer must stop the program before any subscript is evaluated.
    Expr *address = makeAddress(target);
    variables.push_back(evaluateAhead(address, function));
    *root = typed(*program_.make<DerefExpr>(target->span, address, target->operatorSpan),
                  target->type, /*isAddressable=*/true);
  }
  for (Expr *part : llvm::reverse(parts)) {
    if (auto *element = dyn_cast<IndexExpr>(part))
      element->index = withRangeCheck(*element);
    if (Expr **subscript = stepTo(*part).subscript)
      variables.push_back(evaluateAhead(*subscript, function));
  }
  *root = typed(*program_.make<ScopeExpr>((*root)->span, program_.save(variables), *root,
                                          Initialization::OnScopeEntry),
                (*root)->type);
}

} // namespace pins::abba
