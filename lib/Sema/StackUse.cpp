#include "Sema/StackUse.h"

#include "AST/Temporaries.h"
#include "Basic/Limits.h"
#include "Basic/Text.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Support/MathExtras.h"

namespace pins {

/// Whether the variable takes stack space in its own function. For the other roles, an aggregate is
/// stored by the caller, or in the collection that a loop goes through.
static bool isStoredByItsFunction(const VarDecl &variable) {
  return variable.role == VarRole::Variable || variable.role == VarRole::CopyingParameter;
}

void checkStackUse(const Program &program, DiagnosticEngine &diagnostics) {
  llvm::MapVector<const FunDecl *, uint64_t> bytesOf;
  for (const Decl *decl : program.decls) {
    walk(*decl, [&](const Node &node, unsigned) {
      if (const auto *function = llvm::dyn_cast<FunDecl>(&node)) {
        if (function->isDefinedHere())
          bytesOf[function] = temporaryBytesOf(*function);
        return function->isDefinedHere();
      }
      if (const auto *variable = llvm::dyn_cast<VarDecl>(&node);
          variable && variable->owner && isStoredByItsFunction(*variable))
        bytesOf[variable->owner] =
            llvm::SaturatingAdd(bytesOf.lookup(variable->owner), variable->type->size);
      return !llvm::isa<TypeExpr>(node);
    });
  }

  for (auto [function, bytes] : bytesOf) {
    if (bytes <= limits::StorageBytes)
      continue;
    bool isNamed = !function->isProgramBody;
    diagnostics
        .report(Diag::StorageTooLarge, isNamed ? function->name.span : function->body->span,
                "the variables and copies in " +
                    (isNamed ? quoted(function->name.text()) : "this code"))
        .help("they take " + counted(bytes, "byte") +
              "; an array that is passed by value is a copy");
  }
}

} // namespace pins
