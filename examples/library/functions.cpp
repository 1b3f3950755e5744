// Lists the functions of a program in any of the five languages, each with the type of its result.

#include "pins/AST/Walk.h"
#include "pins/Basic/DiagnosticPrinter.h"
#include "pins/Frontend/Frontend.h"

static void describe(const pins::FunDecl &function, const pins::Frontend &frontend) {
  llvm::outs() << frontend.sources().position(function.span.begin).line << ": "
               << function.name.text() << " gives "
               << pins::spell(function.resultType(), frontend.program().notation);
  if (function.owner)
    llvm::outs() << ", inside " << function.owner->name.text();
  llvm::outs() << '\n';
}

int main(int argc, char **argv) {
  pins::Frontend frontend;
  frontend.addFile(argc > 1 ? argv[1] : "-");
  bool isValid = frontend.run();
  for (const pins::Diagnostic &diagnostic : frontend.diagnostics().sorted())
    pins::printDiagnostic(llvm::errs(), diagnostic, frontend.sources(), "functions");
  if (!isValid)
    return 1;

  for (const pins::Decl *decl : frontend.program().decls)
    pins::walk(*decl, [&](const pins::Node &node, unsigned /*depth*/) {
      if (const auto *function = llvm::dyn_cast<pins::FunDecl>(&node))
        describe(*function, frontend);
      return true;
    });
}
