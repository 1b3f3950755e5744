// Lets an observer, such as `pinsc explore`, look at a running program.
//
// The program stops at each probe and serves its memory, much as it would under a debugger. All
// that knows about types and values stays in the observer: see lib/System/ProbedProcess.h. The two
// talk through a socket that keeps the bounds of messages.

#include "core/system.h"

enum { PAGE_BYTES = 4096, REQUEST_TO_GO_ON = 1 };

void __pins_probe(int64_t number, uint64_t first, uint64_t second) {
  // The observer must see all that has been printed so far.
  if (!__pins_try_flush())
    __pins_fail_output();
  const uint64_t event[] = {(uint64_t)number, first, second};
  (void)__pins_tell_observer(event, sizeof event);

  // Any other request is the address of a page. The system refuses to send one that is not there,
  // so a wild pointer does no harm. A single byte is then the answer.
  uint64_t request = 0;
  while (__pins_listen_to_observer(&request) && request != REQUEST_TO_GO_ON)
    if (!__pins_tell_observer((const void *)request, PAGE_BYTES))
      (void)__pins_tell_observer("", 1);
}
