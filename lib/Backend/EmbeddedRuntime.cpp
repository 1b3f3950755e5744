#include "Backend/EmbeddedRuntime.h"

// Defines `llvm::StringRef Name()`, the bytes of a file that the build made.
#define EMBED(Name, File)                                                                          \
  __asm__(".pushsection .rodata\n.balign 16\n"                                                     \
          "pins_" #Name "_begin: .incbin \"" PINS_RUNTIME_DIR "/" File "\"\n"                      \
          "pins_" #Name "_end:\n.popsection");                                                     \
  extern "C" [[gnu::visibility("hidden")]] const char pins_##Name##_begin[], pins_##Name##_end[];  \
  static llvm::StringRef Name() {                                                                  \
    return {pins_##Name##_begin, static_cast<size_t>(pins_##Name##_end - pins_##Name##_begin)};    \
  }

EMBED(x86Freestanding, "x86_64-linux-gnu/freestanding.a")
EMBED(x86Hosted, "x86_64-linux-gnu/hosted.a")
EMBED(x86FastPaths, "x86_64-linux-gnu/fast.bc")
EMBED(armFreestanding, "aarch64-linux-gnu/freestanding.a")
EMBED(armHosted, "aarch64-linux-gnu/hosted.a")
EMBED(armFastPaths, "aarch64-linux-gnu/fast.bc")

namespace pins {

EmbeddedRuntime runtimeFor(const Target &target) {
  if (target.name.starts_with("x86_64"))
    return {x86Freestanding(), x86Hosted(), x86FastPaths()};
  return {armFreestanding(), armHosted(), armFastPaths()};
}

} // namespace pins
