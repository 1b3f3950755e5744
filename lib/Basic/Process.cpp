#include "Basic/Process.h"

#include "Basic/Files.h"
#include "Basic/ScratchFiles.h"
#include "Basic/Text.h"

#include "llvm/Support/Program.h"

namespace pins {

llvm::Expected<ProcessResult> runProcess(llvm::ArrayRef<std::string> command, unsigned seconds) {
  ScratchFiles scratch;
  std::string outputPath = scratch.add("output.txt");
  std::string errorsPath = scratch.add("errors.txt");
  if (llvm::Error error = scratch.error())
    return error;

  ProcessResult result;
  bool didNotStart = false;
  llvm::SmallVector<llvm::StringRef> arguments(command);
  result.status = llvm::sys::ExecuteAndWait(command.front(), arguments, std::nullopt,
                                            {"", outputPath, errorsPath}, seconds, 0,
                                            &result.failure, &didNotStart);
  if (didNotStart)
    return llvm::createStringError("cannot start " + quotedPath(command.front()) + ": " +
                                   result.failure);
  if (llvm::Error error = readFile(outputPath).moveInto(result.output))
    return error;
  if (llvm::Error error = readFile(errorsPath).moveInto(result.errors))
    return error;
  return result;
}

} // namespace pins
