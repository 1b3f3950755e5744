// Prints the name of every routine in LLVM's table of run-time calls for a target, one on a line.

#include "llvm/IR/RuntimeLibcalls.h"
#include "llvm/Support/raw_ostream.h"

int main(int argc, char **argv) {
  if (argc != 2) {
    llvm::errs() << "usage: pins-list-libcalls TRIPLE\n";
    return 2;
  }
  llvm::Triple triple(llvm::Triple::normalize(argv[1]));
  llvm::RTLIB::RuntimeLibcallsInfo table(triple);
  for (llvm::RTLIB::LibcallImpl routine : llvm::RTLIB::libcall_impls())
    if (table.isAvailable(routine))
      llvm::outs() << llvm::RTLIB::RuntimeLibcallsInfo::getLibcallImplName(routine) << '\n';
}
