#include "core/processor.h"

#include "core/runtime.h"

bool __pins_has_wide_vectors;

#if defined(__x86_64__)
#include <cpuid.h>

/// The bits of the register XCR0 which say that the system saves the 128-bit and 256-bit registers.
enum { SAVES_VECTORS = 0x6 };

static bool has_all(unsigned features, unsigned wanted) {
  return (features & wanted) == wanted;
}

/// Tests for every feature that the x86-64 psABI lists for the levels 2 and 3.
static bool is_level_3(void) {
  unsigned eax = 0;
  unsigned ebx = 0;
  unsigned ecx = 0;
  unsigned edx = 0;
  __cpuid(1, eax, ebx, ecx, edx);
  if (!has_all(ecx, bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_CMPXCHG16B |
                        bit_AVX | bit_F16C | bit_FMA | bit_MOVBE | bit_OSXSAVE))
    return false;
  __asm__ volatile("xgetbv" : "=a"(eax), "=d"(edx) : "c"(0));
  if (!has_all(eax, SAVES_VECTORS))
    return false;
  return __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) &&
         has_all(ebx, bit_AVX2 | bit_BMI | bit_BMI2) &&
         __get_cpuid(0x80000001, &eax, &ebx, &ecx, &edx) && has_all(ecx, bit_LAHF_LM | bit_LZCNT);
}

void __pins_examine_processor(void) {
  __pins_has_wide_vectors = is_level_3();
}
#else
void __pins_examine_processor(void) {}
#endif
