#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static long grid[256][256], next[256][256], size;

static long neighbours(long row, long column) {
  long count = 0;
  for (long i = -1; i <= 1; i++)
    for (long j = -1; j <= 1; j++)
      if (i != 0 || j != 0)
        count += grid[(row + i + size) % size][(column + j + size) % size];
  return count;
}

static void step(void) {
  for (long i = 0; i < size; i++)
    for (long j = 0; j < size; j++) {
      long n = neighbours(i, j);
      next[i][j] = n == 3 || (n == 2 && grid[i][j] == 1);
    }
  for (long i = 0; i < size; i++)
    for (long j = 0; j < size; j++)
      grid[i][j] = next[i][j];
}

int main(void) {
  size = get();
  long generations = get(), seed = 1, alive = 0;
  for (long i = 0; i < size * size; i++) {
    seed = seed * 48271 % 2147483647;
    grid[i / size][i % size] = seed % 3 == 0;
  }
  for (; generations > 0; generations--)
    step();
  for (long i = 0; i < size * size; i++)
    alive += grid[i / size][i % size];
  line(alive);
}
