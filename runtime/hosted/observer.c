// The socket to the observer of core/probe.c, on the C library.

#include "core/system.h"

#include <errno.h>
#include <sys/syscall.h>
#include <unistd.h>

/// The bytes may be any page of memory, to which a sanitizer's own `write` would object.
bool __pins_tell_observer(const void *bytes, size_t count) {
  int saved = errno;
  bool is_sent = syscall(SYS_write, OBSERVER_SOCKET, bytes, count) > 0;
  errno = saved;
  return is_sent;
}

bool __pins_listen_to_observer(uint64_t *word) {
  return TEMP_FAILURE_RETRY(read(OBSERVER_SOCKET, word, sizeof *word)) > 0;
}
