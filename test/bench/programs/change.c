// Counts the ways to give change, by plain recursion.
#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static long coins[8];

// The ways to pay the amount with the first few kinds of coin.
static long ways(long amount, long kinds) {
  if (amount == 0)
    return 1;
  if (amount < 0 || kinds == 0)
    return 0;
  return ways(amount, kinds - 1) + ways(amount - coins[kinds - 1], kinds);
}

int main(void) {
  long kinds = get();
  for (long i = 0; i < kinds; i++)
    coins[i] = get();
  for (long amounts = get(); amounts > 0; amounts--)
    printf("%ld\n", ways(get(), kinds));
}
