// Prints what the 128-bit routines give for operands of every size.

#include <stdint.h>
#include <stdio.h>

typedef __int128_t int128;
typedef __uint128_t uint128;

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): LLVM chose these names.
uint128 __multi3(uint128, uint128), __udivti3(uint128, uint128), __umodti3(uint128, uint128);
int128 __divti3(int128, int128), __modti3(int128, int128);
uint128 __ashlti3(uint128, long), __lshrti3(uint128, long), __ashrti3(uint128, long);
int __clzti2(uint128), __popcountti2(uint128);
double __floatuntidf(uint128), __floattidf(int128);
uint128 __fixunsdfti(double), __fixdfti(double);
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

static uint128 nextBits(void) {
  static uint128 state = 1;
  state = state * ((uint128)0x2360ED051FC65DA4 << 64 | 0x4385DF649FCCF645) + 1;
  return state;
}

/// Never zero. Often near a power of two, or halfway between two doubles.
static uint128 sample(void) {
  uint128 choices = nextBits() >> 96;
  int shift = (int)(choices % 128);
  uint128 nearby = (choices >> 8) % 3 - 1;
  uint128 kinds[] = {nextBits() >> shift, -(nextBits() >> shift), ((uint128)1 << shift) + nearby,
                     (nextBits() >> 74 << (shift % 75)) + nearby};
  uint128 value = kinds[(choices >> 16) % 4];
  return value == 0 ? 1 : value;
}

static void show(uint128 value) {
  printf("%lx:%lx ", (uint64_t)(value >> 64), (uint64_t)value);
}

int main(void) {
  for (int round = 0; round < 20000; ++round) {
    uint128 left = sample();
    uint128 right = sample();
    show(__multi3(left, right));
    show(__udivti3(left, right));
    show(__umodti3(left, right));
    show((uint128)__divti3((int128)left, (int128)right));
    show((uint128)__modti3((int128)left, (int128)right));
    show(__ashlti3(left, round % 128));
    show(__lshrti3(left, round % 128));
    show(__ashrti3(left, round % 128));
    show(__fixunsdfti(__floatuntidf(left) * 0.75));
    show(__fixdfti(__floattidf((int128)left) * 0.75));
    printf("%d %d %a %a\n", __clzti2(left), __popcountti2(left), __floatuntidf(left),
           __floattidf((int128)left));
  }
}
