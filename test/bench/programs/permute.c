// Generates all permutations of an array by swapping.
#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static long items[16], count, sum;

static void swap(long *a, long *b) {
  long t = *a;
  *a = *b;
  *b = t;
}

// Puts the items from k on into every order.
static void permute(long k, long n) {
  if (k == n - 1) {
    count++;
    if (items[0] < items[k])
      sum += items[n / 2];
  } else {
    for (long i = k; i < n; i++) {
      swap(&items[k], &items[i]);
      permute(k + 1, n);
      swap(&items[k], &items[i]);
    }
  }
}

int main(void) {
  long n = get();
  for (long rounds = get(); rounds > 0; rounds--) {
    for (long i = 0; i < n; i++)
      items[i] = i * rounds;
    permute(0, n);
  }
  printf("%ld\n%ld\n", count, sum);
}
