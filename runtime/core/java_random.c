// Reproduces java.util.Random and its two-argument nextInt exactly, because the expected output of
// PINS'23 programs depends on those numbers.

#include "core/runtime.h"

#define MULTIPLIER UINT64_C(0x5DEECE66D)

/// Only the low 48 bits matter. The initial value is the state after a seed of 0.
static uint64_t state = MULTIPLIER;

void __pins_java_seed(int64_t seed) {
  state = (uint64_t)seed ^ MULTIPLIER;
}

static uint32_t draw(void) {
  state = state * MULTIPLIER + 11;
  return (uint32_t)(state >> 16);
}

int64_t __pins_java_random(int64_t lowest, int64_t bound, const struct pins_site *site) {
  if (lowest >= bound)
    __pins_fail("there is no random number in an empty range", site);
  int64_t count = bound - lowest;
  if ((count & (count - 1)) == 0)
    return lowest + (draw() & (count - 1));

  // A draw that would make some results likelier than others is thrown away.
  while (count <= INT32_MAX) {
    int64_t half = draw() >> 1;
    if (half - half % count + (count - 1) <= INT32_MAX)
      return lowest + half % count;
  }
  for (;;) {
    int64_t number = (int32_t)draw();
    if (number >= lowest && number < bound)
      return number;
  }
}
