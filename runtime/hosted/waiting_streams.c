// The C library takes a non-blocking stream that is not ready for a broken one: it drops output,
// and reports the end of the input. So each such standard stream is replaced by one that waits,
// which serves the C code in the program too.
//
// Clearing O_NONBLOCK would be simpler, but that flag is shared with the process that set it.

#include "waiting_streams.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

/// After a failed call: waits until the stream is ready, unless it is really broken.
static bool is_worth_retrying(int descriptor, short event) {
  if (errno != EAGAIN && errno != EINTR)
    return false;
  struct pollfd request = {.fd = descriptor, .events = event};
  return poll(&request, 1, -1) >= 0 || errno == EINTR;
}

static ssize_t read_waiting(void *cookie, char *buffer, size_t capacity) {
  int descriptor = (int)(intptr_t)cookie;
  for (;;) {
    ssize_t count = read(descriptor, buffer, capacity);
    if (count >= 0 || !is_worth_retrying(descriptor, POLLIN))
      return count;
  }
}

static ssize_t write_waiting(void *cookie, const char *bytes, size_t count) {
  int descriptor = (int)(intptr_t)cookie;
  size_t written = 0;
  while (written < count) {
    ssize_t added = write(descriptor, bytes + written, count - written);
    if (added > 0)
      written += (size_t)added;
    else if (added == 0 || !is_worth_retrying(descriptor, POLLOUT))
      break;
  }
  return (ssize_t)written;
}

static int close_descriptor(void *cookie) {
  return close((int)(intptr_t)cookie);
}

static void make_waiting(FILE **stream, const char *mode) {
  int descriptor = fileno(*stream);
  int flags = fcntl(descriptor, F_GETFL);
  if (flags < 0 || !(flags & O_NONBLOCK))
    return;
  cookie_io_functions_t functions = {
      .read = read_waiting, .write = write_waiting, .close = close_descriptor};
  FILE *waiting = fopencookie((void *)(intptr_t)descriptor, mode, functions);
  if (!waiting)
    return;
  // C code may ask for the descriptor with `fileno`, and expects the usual buffering.
  waiting->_fileno = descriptor;
  if (descriptor == STDERR_FILENO)
    (void)setvbuf(waiting, NULL, _IONBF, 0);
  else if (isatty(descriptor))
    (void)setvbuf(waiting, NULL, _IOLBF, BUFSIZ);
  *stream = waiting;
}

void __pins_make_streams_wait(void) {
  make_waiting(&stdin, "r");
  make_waiting(&stdout, "w");
  make_waiting(&stderr, "w");
}
