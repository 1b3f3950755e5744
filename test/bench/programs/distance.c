#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static char a[20000], b[20000];
static long rows[2][20001], seed = 7;

static long min(long x, long y) {
  return y < x ? y : x;
}

static char letter(void) {
  seed = seed * 48271 % 2147483647;
  return (char)(97 + seed % 4);
}

int main(void) {
  long n = get();
  for (long i = 0; i < n; i++)
    a[i] = letter(), b[i] = letter();
  for (long j = 0; j <= n; j++)
    rows[0][j] = j;
  for (long i = 1; i <= n; i++) {
    long *old = rows[(i - 1) % 2], *row = rows[i % 2];
    row[0] = i;
    for (long j = 1; j <= n; j++)
      row[j] = min(min(old[j], row[j - 1]) + 1, old[j - 1] + (a[i - 1] != b[j - 1]));
  }
  line(rows[n % 2][n]);
}
