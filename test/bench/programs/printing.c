#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

int main(void) {
  long seed = 1;
  for (long n = get(); n > 0; n--)
    seed = seed * 48271 % 2147483647, line(seed - 1000000000);
}
