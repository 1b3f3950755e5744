// The socket to the observer of core/probe.c, on system calls.

#include "core/system.h"
#include "freestanding/linux.h"

bool __pins_tell_observer(const void *bytes, size_t count) {
  return system_call(SYS_WRITE, OBSERVER_SOCKET, (long)bytes, (long)count, 0) > 0;
}

bool __pins_listen_to_observer(uint64_t *word) { // NOLINT(readability-non-const-parameter)
  return system_call(SYS_READ, OBSERVER_SOCKET, (long)word, sizeof *word, 0) > 0;
}
