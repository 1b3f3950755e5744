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

/// Each variable and temporary stems from some text, so a short function with small types is within
/// the limit, and so are the functions in it. That spares nearly every program two walks of its
/// tree.
static bool isPlainlySmall(const FunDecl &function, uint64_t largestTypeBytes) {
  constexpr uint64_t MostSlotsPerCharacter = 8;
  uint64_t mostSlots = (function.span.end - function.span.begin) * MostSlotsPerCharacter;
  return !function.isProgramBody &&
         llvm::SaturatingMultiply(mostSlots, largestTypeBytes) <= limits::StorageBytes;
}

void checkStackUse(const Program &program, uint64_t largestTypeBytes,
                   DiagnosticEngine &diagnostics) {
  llvm::MapVector<const FunDecl *, uint64_t> bytesOf;
  for (const Decl *decl : program.decls) {
    walk(*decl, [&](const Node &node, unsigned) {
      if (const auto *function = llvm::dyn_cast<FunDecl>(&node)) {
        if (!function->isDefinedHere() || isPlainlySmall(*function, largestTypeBytes))
          return false;
        bytesOf[function] = temporaryBytesOf(*function);
        return true;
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
