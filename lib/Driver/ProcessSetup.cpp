#include "Driver/ProcessSetup.h"

#include "Driver/Options.h"

#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Signals.h"

#include <cstdio>
#include <sys/resource.h>
#include <unistd.h>

namespace pins {

[[noreturn]] static void giveUp(const char *reason) {
  llvm::sys::RunInterruptHandlers();
  (void)std::fprintf(stderr, "error: the compiler cannot go on: %s\n", reason);
  _exit(Failure);
}

void setUpProcess() {
  // If a standard stream is closed, the next file to be opened would take its place.
  if (llvm::sys::Process::FixupStandardFileDescriptors())
    giveUp("a standard stream is closed");

  // Some of LLVM's passes recurse along a chain of values. Linux leaves this much room to grow.
  constexpr rlim_t StackBytes = rlim_t{120} << 20;
  rlimit stack{};
  if (getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < StackBytes) {
    stack.rlim_cur = std::min(StackBytes, stack.rlim_max);
    setrlimit(RLIMIT_STACK, &stack);
  }

  llvm::install_fatal_error_handler([](void *, const char *reason, bool) { giveUp(reason); });
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { giveUp("out of memory"); });
  std::set_new_handler([] { giveUp("out of memory"); });
}

} // namespace pins
