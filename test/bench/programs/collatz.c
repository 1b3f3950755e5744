#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static long steps(long n) {
  long count = 0;
  for (; n != 1; count++)
    n = n % 2 == 0 ? n / 2 : 3 * n + 1;
  return count;
}

int main(void) {
  long best = 0;
  for (long n = get(); n > 0; n--) {
    long s = steps(n);
    if (s > best)
      best = s;
  }
  line(best);
}
