// Where the build and the installation put the hosted runtime.

#include "Basic/Text.h"
#include "CodeGen/Target.h"
#include "pins/Backend/Backend.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace pins {

llvm::Expected<std::string> findRuntimeArchive(llvm::StringRef prefix, llvm::StringRef target) {
  llvm::Expected<const Target &> found = findTarget(target);
  if (!found)
    return found.takeError();
  llvm::SmallString<128> archive(prefix);
  llvm::sys::path::append(archive, "lib/pins", found->name, "libpins-runtime.a");
  if (!llvm::sys::fs::exists(archive))
    return llvm::createStringError("the runtime library is missing: " + quotedPath(archive));
  return std::string(archive);
}

} // namespace pins
