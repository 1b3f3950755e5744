// Lowers a program in any of the five languages to LLVM IR, runs a pass of its own, and prints the
// result. The pass counts the calls in each function that pass a static link.

#include "pins/CodeGen/Lowering.h"
#include "pins/Backend/Backend.h"
#include "pins/Basic/DiagnosticPrinter.h"
#include "pins/CodeGen/Frames.h"

#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"

namespace {

/// A static link is a first parameter that is named "link".
bool takesLink(const llvm::Function *function) {
  return function && !function->arg_empty() && function->getArg(0)->getName() == "link";
}

/// Gives each function that passes static links an attribute such as "passes-links"="2".
struct CountLinksPass : llvm::PassInfoMixin<CountLinksPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function, llvm::FunctionAnalysisManager &) {
    unsigned count = 0;
    for (llvm::Instruction &instruction : llvm::instructions(function)) {
      const auto *call = llvm::dyn_cast<llvm::CallInst>(&instruction);
      if (call && takesLink(call->getCalledFunction()))
        ++count;
    }
    if (count > 0)
      function.addFnAttr("passes-links", std::to_string(count));
    return llvm::PreservedAnalyses::all();
  }
};

void addCountLinks(llvm::PassBuilder &builder) {
  builder.registerPipelineStartEPCallback(
      [](llvm::ModulePassManager &passes, llvm::OptimizationLevel) {
        passes.addPass(llvm::createModuleToFunctionPassAdaptor(CountLinksPass()));
      });
}

/// Says in comments of the IR where each captured variable lies.
void printCaptured(const std::vector<pins::Frame> &frames) {
  for (const pins::Frame &frame : frames)
    for (const pins::CapturedVariable &captured : frame.captured)
      llvm::outs() << "; " << captured.variable->name.text() << " lies at offset "
                   << captured.offset << " in the frame of " << frame.path << '\n';
}

} // namespace

int main(int argc, char **argv) {
  pins::Frontend frontend;
  frontend.addFile(argc > 1 ? argv[1] : "-");
  bool isValid = frontend.run();
  for (const pins::Diagnostic &diagnostic : frontend.diagnostics().sorted())
    pins::printDiagnostic(llvm::errs(), diagnostic, frontend.sources(), "lowering");
  if (!isValid)
    return 1;

  llvm::ExitOnError orExit("lowering: ");
  printCaptured(orExit(pins::describeFrames(frontend)));

  // Nothing is optimised, since inlining would leave few links to see.
  llvm::LLVMContext context;
  auto module = orExit(pins::lower(frontend, context, {.optimize = false}));
  pins::Backend backend = orExit(pins::Backend::create({.addPasses = addCountLinks}));
  orExit(backend.optimize(*module));
  llvm::outs() << orExit(backend.emit(*module, pins::CodeFormat::IR));
}
