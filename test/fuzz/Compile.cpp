// Takes a source as far as verified IR, through every printer on the way.

#include "Readers.h"

#include "AST/TreePrinter.h"
#include "pins/Basic/DiagnosticPrinter.h"
#include "pins/CodeGen/Frames.h"
#include "pins/CodeGen/Lowering.h"

#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include "llvm/Support/JSON.h"

#include <cstdlib>

namespace pins::fuzz {

void reportFault(const llvm::Twine &what) {
  llvm::errs() << "fault: " << what << '\n';
  std::abort();
}

void printAll(const DiagnosticEngine &diagnostics, const SourceManager &sources) {
  for (const Diagnostic &diagnostic : diagnostics.sorted()) {
    printDiagnostic(llvm::nulls(), diagnostic, sources);
    std::string json;
    llvm::raw_string_ostream out(json);
    printDiagnosticAsJson(out, diagnostic, sources);
    if (llvm::errorToBool(llvm::json::parse(json).takeError()))
      reportFault("this diagnostic is not JSON: " + json);
  }
}

static void lowerAndVerify(Frontend &frontend, llvm::ArrayRef<Decl *> decls,
                           const LoweringOptions &options) {
  llvm::LLVMContext context;
  std::unique_ptr<llvm::Module> module = llvm::cantFail(lower(frontend, context, options, decls));
  if (llvm::verifyModule(*module, &llvm::errs()))
    reportFault("the IR is not valid");
}

/// Between them, the two settings have every option both off and on.
static void lowerBothWays(Frontend &frontend, llvm::ArrayRef<Decl *> decls) {
  lowerAndVerify(frontend, decls, {.target = "x86_64-linux-gnu", .optimize = false});
  lowerAndVerify(frontend, decls,
                 {.target = "aarch64-linux-gnu",
                  .optimize = true,
                  .isExecutable = true,
                  .externals = Externals::Missing,
                  .checks = true,
                  .debugInfo = true,
                  .printResult = true});
}

bool compile(Frontend &frontend, bool lowersModulesApart) {
  bool checks = frontend.run();
  if (checks) {
    const Program &program = frontend.program();
    printTree(llvm::nulls(), program, frontend.sources());
    printFrames(llvm::nulls(), llvm::cantFail(describeFrames(frontend)), program.notation);
    if (lowersModulesApart && llvm::any_of(program.decls, llvm::IsaPred<ModuleDecl>)) {
      for (Decl *module : program.decls)
        lowerBothWays(frontend, module);
    } else {
      lowerBothWays(frontend, program.decls);
    }
  }
  printAll(frontend.diagnostics(), frontend.sources());
  return checks;
}

} // namespace pins::fuzz
