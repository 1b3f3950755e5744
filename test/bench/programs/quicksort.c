#include <stdio.h>
#include <stdlib.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static void swap(long *v, long i, long j) {
  long t = v[i];
  v[i] = v[j];
  v[j] = t;
}

static long partition(long *v, long lo, long hi) {
  long pivot = v[hi], i = lo;
  for (long j = lo; j < hi; j++)
    if (v[j] < pivot)
      swap(v, i++, j);
  swap(v, i, hi);
  return i;
}

static void range(long *v, long lo, long hi) {
  if (lo >= hi)
    return;
  long split = partition(v, lo, hi);
  range(v, lo, split - 1);
  range(v, split + 1, hi);
}

int main(void) {
  long n = get(), *v = malloc(n * 8), seed = 1, sum = 0;
  for (long i = 0; i < n; i++)
    v[i] = seed = seed * 48271 % 2147483647;
  range(v, 0, n - 1);
  for (long i = 0; i < n; i++)
    sum = (sum * 31 + v[i]) % 1000000007;
  line(sum);
  free(v);
}
