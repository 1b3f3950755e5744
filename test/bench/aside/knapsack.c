// The 0/1 knapsack by dynamic programming, with the chosen items traced back.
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

static long weight[101], value[101], best[101][2001];

static long max(long a, long b) {
  return a > b ? a : b;
}

static long solve(long n, long capacity) {
  for (long i = 1; i <= n; i++)
    for (long w = 0; w <= capacity; w++)
      if (weight[i] > w)
        best[i][w] = best[i - 1][w];
      else
        best[i][w] = max(best[i - 1][w], best[i - 1][w - weight[i]] + value[i]);
  return best[n][capacity];
}

static long chosen(long n, long w) {
  long count = 0;
  for (; n > 0; n--)
    if (best[n][w] != best[n - 1][w]) {
      count++;
      w -= weight[n];
    }
  return count;
}

int main(void) {
  long n = get(), capacity = get(), rounds = get(), total = 0, items = 0;
  seed = get();
  for (; rounds > 0; rounds--) {
    for (long i = 1; i <= n; i++) {
      weight[i] = 1 + rnd(100);
      value[i] = 1 + rnd(500);
    }
    total += solve(n, capacity);
    items += chosen(n, capacity);
  }
  printf("%ld\n%ld\n", total, items);
}
