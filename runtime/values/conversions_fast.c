// Conversions between the basic types. Optimised programs have them inlined.

#include "values/layouts.h"

int64_t __pins_checked_index(int64_t index, int64_t first, int64_t last,
                             const struct pins_site *site) {
  if (UNLIKELY(index < first || index > last))
    __pins_fail_index(index, first, last - first + 1, site);
  return index;
}

int64_t __pins_character_of(int64_t code, const struct pins_site *site) {
  if (UNLIKELY(code < 0 || code > UINT8_MAX))
    __pins_fail("a character's code must lie between 0 and 255", site);
  return code;
}

uint64_t __pins_real_of(int64_t integer) {
  return bits_of_real((double)integer);
}

int64_t __pins_floor_of(uint64_t real, const struct pins_site *site) {
  double value = real_from_bits(real);
  bool fits = value >= INT32_MIN && value < INT32_MAX + 1.0;
  if (UNLIKELY(!fits))
    __pins_fail("this number does not fit in an 'int'", site);
  int64_t toward_zero = (int64_t)value;
  return (double)toward_zero > value ? toward_zero - 1 : toward_zero;
}
