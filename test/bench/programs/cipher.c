#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static char text[1000];

static long rotate(long c, long first, long key) {
  return (c - first + key) % 26 + first;
}

static long encode(long c, long key) {
  if (c >= 'a' && c <= 'z')
    return rotate(c, 'a', key);
  if (c >= 'A' && c <= 'Z')
    return rotate(c, 'A', key);
  return c;
}

int main(void) {
  long length = 0;
  for (int c = getchar(); c != '\n' && length < 1000; c = getchar())
    text[length++] = (char)c;
  long keys = get();
  for (long key = 0; key < keys; key++) {
    for (long i = 0; i < length; i++)
      putchar((int)encode(text[i], key));
    putchar('\n');
  }
}
