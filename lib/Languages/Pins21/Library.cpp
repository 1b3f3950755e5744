// A PINS'21 program gets a library function by declaring it at the top level with a dummy body.

#include "AST/Routines.h"
#include "Basic/Text.h"
#include "Languages/Pins21/Pins21.h"

using llvm::dyn_cast;
using llvm::StringRef;

namespace pins::pins21 {
namespace {

struct LibraryFunction {
  StringRef name;
  size_t parameterCount;
  /// The library is called even if the body is not a dummy, as in the course's own interpreter.
  bool ignoresAnyBody;
  const Routine *routine;
  StringRef declaration;
};

constexpr auto Library = std::to_array<LibraryFunction>({
    {"putChar", 1, true, &routines::PutChar, "fun putChar(c : char) : void = none;"},
    {"getChar", 0, true, &routines::GetChar16, "fun getChar() : char = (0 : char);"},
    {"exit", 1, true, &routines::Exit, "fun exit(code : int) : void = none;"},
    {"exit", 0, true, &routines::ExitFailing, "fun exit() : void = none;"},
    {"putInt", 1, false, &routines::PutInt, "fun putInt(i : int) : void = none;"},
    {"getInt", 0, false, &routines::GetIntLine, "fun getInt() : int = 0;"},
    {"randInt", 2, false, &routines::RandomBetween, "fun randInt(lo : int, hi : int) : int = 0;"},
});

/// A dummy body is one constant, possibly signed, in parentheses, in braces or in a cast.
bool isDummy(const Expr &body) {
  if (const auto *paren = dyn_cast<ParenExpr>(&body))
    return isDummy(*paren->inner);
  if (const auto *cast = dyn_cast<CastExpr>(&body))
    return isDummy(*cast->operand);
  if (const auto *unary = dyn_cast<UnaryExpr>(&body))
    return unary->op != UnaryOp::Not && isDummy(*unary->operand);
  if (const auto *block = dyn_cast<BlockExpr>(&body))
    return block->items.size() == 1 && isDummy(*block->items.front());
  return llvm::isa<IntLiteral, CharLiteral, VoidLiteral, NilLiteral, ErrorExpr>(body);
}

} // namespace

void bindToLibrary(FunDecl &function, DiagnosticEngine &diagnostics) {
  for (const LibraryFunction &candidate : Library) {
    if (candidate.name != function.name.text() ||
        candidate.parameterCount != function.parameters.size())
      continue;
    if (isDummy(*function.body)) {
      function.routine = candidate.routine;
    } else if (candidate.ignoresAnyBody && !diagnostics.options().pedantic) {
      function.routine = candidate.routine;
      diagnostics.report(Diag::LibraryBodyIgnored, function.name.span, quoted(candidate.name))
          .help("to run this body, give the function another name");
    }
  }
}

StringRef libraryDeclaration(StringRef name) {
  for (const LibraryFunction &candidate : Library)
    if (candidate.name == name)
      return candidate.declaration;
  return "";
}

} // namespace pins::pins21
