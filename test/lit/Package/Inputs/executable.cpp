// Writes program.o from standard input, and prints the path of the runtime to link it with.

#include "pins/Backend/Backend.h"
#include "pins/CodeGen/Lowering.h"

#include "llvm/IR/Module.h"

int main() {
  pins::Frontend frontend({.needsEntry = true});
  frontend.addFile("-");
  frontend.run();

  llvm::ExitOnError orExit;
  llvm::LLVMContext context;
  auto module = orExit(pins::lower(frontend, context, {.isExecutable = true}));
  pins::Backend backend = orExit(pins::Backend::create({.level = pins::OptLevel::O2}));
  orExit(backend.optimize(*module));
  orExit(llvm::writeToOutput("program.o", [&](llvm::raw_ostream &out) {
    out << orExit(backend.emit(*module, pins::CodeFormat::Object));
    return llvm::Error::success();
  }));
  llvm::outs() << orExit(pins::findRuntimeArchive(PINS_PREFIX)) << '\n';
}
