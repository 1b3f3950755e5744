#include "System/ProcessSetup.h"

#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/Signals.h"

#include <array>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace pins {

[[noreturn]] static void giveUp(const char *reason) {
  llvm::sys::RunInterruptHandlers();
  (void)std::fprintf(stderr, "error: the compiler cannot go on: %s\n", reason);
  _exit(EXIT_FAILURE);
}

/// Page faults take much of the time of a short run, so malloc is made to use one large region that
/// is backed by huge pages.
static void prepareHeap() {
#ifdef __GLIBC__
  constexpr int MiB = 1 << 20;
  constexpr int Reserve = 512 * MiB;
  rlimit data{};
  rlimit addresses{};
  if (getrlimit(RLIMIT_DATA, &data) != 0 || getrlimit(RLIMIT_AS, &addresses) != 0 ||
      std::min(data.rlim_cur, addresses.rlim_cur) < rlim_t{8} * Reserve)
    return;
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, INT_MAX);
  mallopt(M_TOP_PAD, Reserve);
  char *start = static_cast<char *>(sbrk(0));
  // Growing the heap once makes malloc take the whole reserve.
  void *volatile block = std::malloc(MiB);
  std::free(block);
  madvise(start, static_cast<char *>(sbrk(0)) - start, MADV_HUGEPAGE);
#endif
}

/// If a standard stream is closed, the next file to be opened would get its descriptor. So
/// /dev/null is opened in its place: write-only for input and read-only for output, so that using
/// them still fails, here and in child processes. Writes to standard error succeed and are
/// discarded.
static void fillClosedStreams() {
  constexpr std::array<std::pair<int, int>, 3> StandIns{
      {{STDIN_FILENO, O_WRONLY}, {STDOUT_FILENO, O_RDONLY}, {STDERR_FILENO, O_WRONLY}}};
  for (auto [stream, mode] : StandIns)
    if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", mode) != stream)
      giveUp("a standard stream is closed");
}

void setUpProcess() {
  prepareHeap();
  fillClosedStreams();

  // Some of LLVM's passes recurse along a chain of values, and need a deep stack. Linux leaves at
  // least this much free address space below the stack, so the limit can be raised while running.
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
