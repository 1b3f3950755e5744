// Generates all permutations by swapping, and counts those that leave nothing in place.
#include <stdbool.h>
#include <stdio.h>
static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static long items[16], total, deranged;

static void swap(long *a, long *b) {
  long t = *a;
  *a = *b;
  *b = t;
}

static bool isDerangement(long n) {
  for (long i = 0; i < n; i++)
    if (items[i] == i)
      return false;
  return true;
}

static void permute(long k, long n) {
  if (k == n) {
    total++;
    if (isDerangement(n))
      deranged++;
  } else
    for (long i = k; i < n; i++) {
      swap(&items[k], &items[i]);
      permute(k + 1, n);
      swap(&items[k], &items[i]);
    }
}

int main(void) {
  long n = get(), rounds = get();
  for (long i = 0; i < n; i++)
    items[i] = i;
  for (; rounds > 0; rounds--)
    permute(0, n);
  printf("%ld\n%ld\n", total, deranged);
}
