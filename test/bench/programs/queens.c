#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static long column[32], rising[32], falling[32], found, n;

static void mark(long row, long c, long v) {
  column[c] = rising[row + c] = falling[row - c + n] = v;
}

static void place(long row) {
  if (row == n) {
    found++;
    return;
  }
  for (long c = 0; c < n; c++)
    if ((column[c] == 0) & (rising[row + c] == 0) & (falling[row - c + n] == 0)) {
      mark(row, c, 1);
      place(row + 1);
      mark(row, c, 0);
    }
}

int main(void) {
  n = get();
  place(0);
  line(found);
}
