#include "CodeGen/Target.h"

#include "Basic/Text.h"

#include "llvm/BinaryFormat/ELF.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/Triple.h"

#include <array>

using llvm::StringRef;
using llvm::Triple;

namespace pins {

constexpr std::array Targets{
    Target{"x86_64-linux-gnu", "x86_64-pc-linux-gnu", "qemu-x86_64", llvm::ELF::EM_X86_64},
    Target{"aarch64-linux-gnu", "aarch64-unknown-linux-gnu", "qemu-aarch64",
           llvm::ELF::EM_AARCH64}};

static const Target *lookUp(StringRef spelling) {
  Triple wanted(Triple::normalize(spelling));
  bool isLinux = wanted.getOS() == Triple::Linux || !spelling.contains('-');
  bool isGnu = wanted.getEnvironment() == Triple::GNU || wanted.getEnvironmentName().empty();
  for (const Target &target : Targets)
    if (isLinux && isGnu && Triple(target.triple).getArch() == wanted.getArch())
      return &target;
  return nullptr;
}

const Target &hostTarget() {
  const Target *host = lookUp(llvm::sys::getProcessTriple());
  return host ? *host : Targets.front();
}

llvm::Expected<const Target &> findTarget(StringRef spelling) {
  if (const Target *target = spelling.empty() ? &hostTarget() : lookUp(spelling))
    return *target;
  return llvm::createStringError("unknown target " + quoted(spelling) + "; choose from " +
                                 Targets[0].name + ", " + Targets[1].name);
}

bool Target::isHost() const {
  return this == &hostTarget();
}

} // namespace pins
