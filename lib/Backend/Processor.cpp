#include "Backend/Processor.h"

#include "Basic/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/TargetParser/AArch64TargetParser.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/Triple.h"
#include "llvm/TargetParser/X86TargetParser.h"

using llvm::StringRef;
using llvm::Triple;

namespace pins {

static Processor hostProcessor() {
  std::vector<std::string> features;
  for (const auto &[name, isPresent] : llvm::sys::getHostCPUFeatures())
    features.push_back((isPresent ? "+" : "-") + name.str());
  llvm::sort(features);
  return {llvm::sys::getHostCPUName().str(), llvm::join(features, ",")};
}

llvm::Expected<Processor> findProcessor(const Target &target, StringRef march) {
  bool isX86 = Triple(target.triple).isX86();
  if (march.empty())
    return Processor{isX86 ? "x86-64" : "generic", ""};
  if (march == "native") {
    if (!target.isHost())
      return llvm::createStringError("-march=native describes this machine, but the target is " +
                                     target.name);
    return hostProcessor();
  }

  if (isX86 ? llvm::X86::parseArchX86(march, /*Only64Bit=*/true) != llvm::X86::CK_None
            : llvm::AArch64::parseCpu(march).has_value())
    return Processor{march.str(), ""};
  if (const auto *architecture =
          !isX86 && march.starts_with("armv") ? llvm::AArch64::parseArch(march) : nullptr)
    return Processor{"generic", architecture->ArchFeature.str()};
  return llvm::createStringError("unknown processor " + quoted(march) + " for " + target.name +
                                 "; try " + (isX86 ? "x86-64-v3" : "armv8.2-a") + " or native");
}

} // namespace pins
