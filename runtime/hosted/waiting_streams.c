// When a non-blocking stream is not ready, the C library treats that as an error: it drops output,
// or reports the end of the input. So the standard streams are switched to blocking mode, which
// also helps any C code in the program.

#include "hosted/waiting_streams.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/// The flag O_NONBLOCK is shared with the process that set it. Opening the same pipe anew gives
/// this process a flag of its own.
static void stop_sharing_flags(int descriptor, int flags) {
  struct stat status;
  if (fstat(descriptor, &status) != 0 || !S_ISFIFO(status.st_mode))
    return;
  char path[sizeof "/proc/self/fd/0"];
  (void)snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
  int reopened = open(path, (flags & O_ACCMODE) | O_NONBLOCK);
  if (reopened < 0)
    return;
  dup2(reopened, descriptor);
  close(reopened);
}

void __pins_make_streams_wait(void) {
  for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; ++descriptor) {
    int flags = fcntl(descriptor, F_GETFL);
    if (flags < 0 || !(flags & O_NONBLOCK))
      continue;
    stop_sharing_flags(descriptor, flags);
    fcntl(descriptor, F_SETFL, flags & ~O_NONBLOCK);
  }
}
