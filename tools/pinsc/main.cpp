// pinsc and abbac are one executable under two names, since LLVM makes up nearly all of its size.

#include "Driver/CommandLine.h"
#include "System/ProcessSetup.h"

#include "llvm/Support/Path.h"

#include <vector>

int main(int argc, char **argv) {
  pins::setUpProcess();
  std::vector<std::string> arguments(argv, argv + argc);
  bool isAbbac = llvm::sys::path::filename(arguments.front()).starts_with("abbac");
  return isAbbac ? pins::runAbbac(arguments) : pins::runPinsc(arguments);
}
