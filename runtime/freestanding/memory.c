// The memory functions that LLVM emits calls to. This file needs -fno-builtin, which -ffreestanding
// implies: otherwise the optimiser would turn each loop into a call of the function that it is in.

#include <stddef.h>
#include <stdint.h>

enum { CHUNK = 32, WORD = 8, LONG_RUN = 1024 };

void *memmove(void *target, const void *source, size_t count) {
  char *to = target;
  const char *from = source;
  char chunk[CHUNK];
  if ((uintptr_t)to - (uintptr_t)from >= count) {
    for (; count >= CHUNK; count -= CHUNK, to += CHUNK, from += CHUNK) {
      __builtin_memcpy_inline(chunk, from, CHUNK);
      __builtin_memcpy_inline(to, chunk, CHUNK);
    }
    for (; count > 0; --count)
      *to++ = *from++;
    return target;
  }

  // The target starts inside the source, so the end must be copied first.
  for (; count >= CHUNK; count -= CHUNK) {
    __builtin_memcpy_inline(chunk, from + count - CHUNK, CHUNK);
    __builtin_memcpy_inline(to + count - CHUNK, chunk, CHUNK);
  }
  for (; count > 0; --count)
    to[count - 1] = from[count - 1];
  return target;
}

void *memcpy(void *target, const void *source, size_t count) {
#if defined(__x86_64__)
  if (count >= LONG_RUN) {
    void *to = target;
    __asm__ volatile("rep movsb" : "+D"(to), "+S"(source), "+c"(count) : : "memory");
    return target;
  }
#endif
  return memmove(target, source, count);
}

void *memset(void *target, int byte, size_t count) {
  char *to = target;
#if defined(__x86_64__)
  if (count >= LONG_RUN) {
    __asm__ volatile("rep stosb" : "+D"(to), "+c"(count) : "a"(byte) : "memory");
    return target;
  }
#endif
  for (; count >= CHUNK; count -= CHUNK, to += CHUNK)
    __builtin_memset_inline(to, byte, CHUNK);
  for (; count >= WORD; count -= WORD, to += WORD)
    __builtin_memset_inline(to, byte, WORD);
  for (; count > 0; --count)
    *to++ = (char)byte;
  return target;
}

int memcmp(const void *left, const void *right, size_t count) {
  const unsigned char *first = left;
  const unsigned char *second = right;
  for (size_t i = 0; i < count; ++i)
    if (first[i] != second[i])
      return first[i] - second[i];
  return 0;
}

int bcmp(const void *left, const void *right, size_t count) {
  return memcmp(left, right, count);
}
