// Conway's game of life on a board with a dead border.
#include <stdio.h>
static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}
static long seed;
static long rnd(long n) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 256 % n;
}

typedef long row[130];
static row first[130], second[130];

static long neighbours(row *b, long y, long x) {
  return b[y - 1][x - 1] + b[y - 1][x] + b[y - 1][x + 1] + b[y][x - 1] + b[y][x + 1] +
         b[y + 1][x - 1] + b[y + 1][x] + b[y + 1][x + 1];
}

static long step(row *old, row *next, long n) {
  long alive = 0;
  for (long y = 1; y <= n; y++)
    for (long x = 1; x <= n; x++) {
      long c = neighbours(old, y, x);
      if (c == 3 || (c == 2 && old[y][x] == 1)) {
        next[y][x] = 1;
        alive++;
      } else
        next[y][x] = 0;
    }
  return alive;
}

int main(void) {
  long n = get(), generations = get(), sum = 0;
  seed = get();
  for (long y = 1; y <= n; y++)
    for (long x = 1; x <= n; x++)
      first[y][x] = rnd(100) < 35;
  row *a = first, *b = second;
  for (; generations > 0; generations--) {
    sum = (sum * 3 + step(a, b, n)) % 1000000007;
    row *t = a;
    a = b;
    b = t;
  }
  printf("%ld\n", sum);
}
