// The output that is small enough to be inlined into optimised programs.

#include "core/system.h"

void __pins_put_char(int64_t character) {
  __pins_write_byte((char)character);
}
