// The exact remainder of two doubles, which LLVM calls for `frem`.

#include <stdint.h>

double fmod(double dividend, double divisor) {
  double rest = __builtin_fabs(dividend);
  double unit = __builtin_fabs(divisor);
  if (!__builtin_isfinite(rest) || __builtin_isnan(unit) || unit == 0)
    return __builtin_nan("");
  if (rest < unit)
    return dividend;

  // Long division in base 2. Doubling and halving are exact, and so is subtracting two numbers
  // within a factor of two of each other.
  double multiple = unit;
  int64_t doublings = 0;
  for (; 2 * multiple <= rest; ++doublings)
    multiple *= 2;
  for (; doublings >= 0; --doublings) {
    if (rest >= multiple)
      rest -= multiple;
    multiple /= 2;
  }
  return __builtin_copysign(rest, dividend);
}
