// Random numbers.

#include "core/system.h"

static uint64_t state;
static bool is_seeded;

/// The SplitMix64 generator.
static uint64_t next_bits(void) {
  if (!is_seeded) {
    state = __pins_entropy();
    is_seeded = true;
  }
  state += 0x9E3779B97F4A7C15;
  uint64_t bits = state;
  bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
  return bits ^ (bits >> 31);
}

int64_t __pins_random_between(int64_t lowest, int64_t highest, const struct pins_site *site) {
  if (lowest > highest)
    __pins_fail("there is no random number in an empty range", site);
  // The count wraps to 0 if the range covers all 64-bit integers.
  uint64_t count = (uint64_t)highest - (uint64_t)lowest + 1;
  return (int64_t)((uint64_t)lowest + (count == 0 ? next_bits() : next_bits() % count));
}

int64_t __pins_random_from(int64_t lowest, int64_t bound, const struct pins_site *site) {
  if (lowest >= bound)
    __pins_fail("there is no random number in an empty range", site);
  return __pins_random_between(lowest, bound - 1, site);
}

int64_t __pins_random_below(int64_t bound, const struct pins_site *site) {
  return __pins_random_from(0, bound, site);
}

int64_t __pins_random(void) {
  return (int64_t)next_bits();
}

void __pins_seed(int64_t seed) {
  state = (uint64_t)seed;
  is_seeded = true;
}
