// Top-down merge sort with an auxiliary array.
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

static long data[500000], spare[500000];

static void merge(long *a, long *b, long lo, long mid, long hi) {
  long i = lo, j = mid, k = lo;
  while (i < mid && j < hi) {
    if (a[i] <= a[j])
      b[k] = a[i++];
    else
      b[k] = a[j++];
    k++;
  }
  while (i < mid)
    b[k++] = a[i++];
  while (j < hi)
    b[k++] = a[j++];
  for (k = lo; k < hi; k++)
    a[k] = b[k];
}

static void sort(long *a, long *b, long lo, long hi) {
  if (hi - lo > 1) {
    long mid = (lo + hi) / 2;
    sort(a, b, lo, mid);
    sort(a, b, mid, hi);
    merge(a, b, lo, mid, hi);
  }
}

int main(void) {
  long n = get(), rounds = get(), sum = 0;
  seed = get();
  for (; rounds > 0; rounds--) {
    for (long i = 0; i < n; i++)
      data[i] = rnd(1000000);
    sort(data, spare, 0, n);
    for (long i = 0; i < n; i++)
      sum = (sum * 7 + data[i]) % 1000000007;
  }
  printf("%ld\n", sum);
}
