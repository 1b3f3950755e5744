// Arithmetic on 128-bit integers, for the library calls that LLVM's back end emits. No source
// language has such a type, but the optimiser introduces it, for example to compute the trip count
// of a loop with a variable step.
//
// test/lit/Runtime/libcalls.test checks this file against LLVM's table of run-time calls.

#include <stdint.h>

typedef __int128_t int128;
typedef __uint128_t uint128;

enum { HALF_BITS = 64 };

static uint64_t high_half(uint128 value) {
  return (uint64_t)(value >> HALF_BITS);
}

static uint128 magnitude_of(int128 value) {
  return value < 0 ? -(uint128)value : (uint128)value;
}

// At -O2, clang expands these operators in line, so none of the functions calls itself.

uint128 __multi3(uint128 left, uint128 right) {
  return left * right;
}

uint128 __ashlti3(uint128 value, int count) {
  return value << count;
}

int128 __ashrti3(int128 value, int count) {
  return value >> count;
}

uint128 __lshrti3(uint128 value, int count) {
  return value >> count;
}

int __popcountti2(uint128 value) {
  return __builtin_popcountll(high_half(value)) + __builtin_popcountll((uint64_t)value);
}

/// Counts the leading zeros of a value that is not zero.
int __clzti2(uint128 value) {
  if (high_half(value) != 0)
    return __builtin_clzll(high_half(value));
  return HALF_BITS + __builtin_clzll((uint64_t)value);
}

struct division {
  uint128 quotient;
  uint128 remainder;
};

static struct division divide(uint128 dividend, uint128 divisor) {
  if (dividend < divisor)
    return (struct division){0, dividend};
  // The operands were widened from 64 bits, so they nearly always still fit.
  if (high_half(dividend) == 0)
    return (struct division){(uint64_t)dividend / (uint64_t)divisor,
                             (uint64_t)dividend % (uint64_t)divisor};

  // Long division in base 2.
  struct division result = {0, dividend};
  for (int shift = __clzti2(divisor) - __clzti2(dividend); shift >= 0; --shift) {
    result.quotient <<= 1;
    if (result.remainder >= divisor << shift) {
      result.remainder -= divisor << shift;
      result.quotient |= 1;
    }
  }
  return result;
}

uint128 __udivti3(uint128 dividend, uint128 divisor) {
  return divide(dividend, divisor).quotient;
}

uint128 __umodti3(uint128 dividend, uint128 divisor) {
  return divide(dividend, divisor).remainder;
}

int128 __divti3(int128 dividend, int128 divisor) {
  uint128 quotient = __udivti3(magnitude_of(dividend), magnitude_of(divisor));
  return (int128)((dividend < 0) != (divisor < 0) ? -quotient : quotient);
}

int128 __modti3(int128 dividend, int128 divisor) {
  uint128 remainder = __umodti3(magnitude_of(dividend), magnitude_of(divisor));
  return (int128)(dividend < 0 ? -remainder : remainder);
}

double __floatuntidf(uint128 value) {
  if (high_half(value) == 0)
    return (double)(uint64_t)value;
  // Keep the top 64 bits. The lowest of them records whether any dropped bit was set, which is all
  // that rounding needs to know about those.
  int dropped = HALF_BITS - __clzti2(value);
  uint128 kept = value >> dropped;
  uint64_t is_inexact = kept << dropped != value;
  return (double)((uint64_t)kept | is_inexact) * 2 * (double)(UINT64_C(1) << (dropped - 1));
}

double __floattidf(int128 value) {
  double magnitude = __floatuntidf(magnitude_of(value));
  return value < 0 ? -magnitude : magnitude;
}

/// Rounds toward zero. Each step is exact, since it only scales by a power of two or drops bits.
uint128 __fixunsdfti(double value) {
  uint64_t high = (uint64_t)(value * 0x1p-64);
  uint64_t low = (uint64_t)(value - (double)high * 0x1p64);
  return (uint128)high << HALF_BITS | low;
}

int128 __fixdfti(double value) {
  return (int128)(value < 0 ? -__fixunsdfti(-value) : __fixunsdfti(value));
}
