// Warnings that need to look at a whole function. Each has a file of its own.

#pragma once

#include "pins/AST/Program.h"
#include "pins/Basic/Diagnostic.h"
#include "pins/Basic/SourceManager.h"

namespace pins {

class LikelyBugs {
public:
  LikelyBugs(const Program &program, const SourceManager &sources, DiagnosticEngine &diagnostics,
             bool definesStartingValues)
      : program_(program), sources_(sources), diagnostics_(diagnostics),
        definesStartingValues_(definesStartingValues) {}

  /// `function` must be checked, and free of errors. The functions inside it are left out.
  void lookInto(const FunDecl &function);

private:
  void findReturnedAddresses(const FunDecl &function);
  void checkReturnedValue(const Expr &value, const FunDecl &function);
  void findEndlessRecursion(const FunDecl &function);
  bool mayExitInCall();
  void findIneffectiveGuards(const FunDecl &function);
  void findUnsetVariables(const FunDecl &function);

  const Program &program_;
  const SourceManager &sources_;
  DiagnosticEngine &diagnostics_;
  bool definesStartingValues_;
  std::optional<bool> mayExitInCall_;
};

/// Calls `visit` on each node of `root` that is evaluated with it: not on types, nor on the
/// functions that it declares.
void forEachEvaluated(const Expr &root, llvm::function_ref<void(const Node &)> visit);

} // namespace pins
