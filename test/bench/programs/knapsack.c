#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static long weight[201], value[201], best[201][5001], seed = 1;

static long randomBelow(long limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static long max(long a, long b) {
  return a > b ? a : b;
}

static long solve(long items, long capacity) {
  for (long i = 1; i <= items; i++)
    for (long w = 0; w <= capacity; w++)
      if (weight[i] > w)
        best[i][w] = best[i - 1][w];
      else
        best[i][w] = max(best[i - 1][w], best[i - 1][w - weight[i]] + value[i]);
  return best[items][capacity];
}

int main(void) {
  long items = get(), capacity = get();
  for (long rounds = get(); rounds > 0; rounds--) {
    for (long i = 1; i <= items; i++) {
      weight[i] = 1 + randomBelow(200);
      value[i] = randomBelow(1000);
    }
    line(solve(items, capacity));
  }
}
