#include <stdio.h>
#include <stdlib.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static void merge(long *v, long *spare, long lo, long middle, long hi) {
  long i = lo, j = middle, k = lo;
  while (i < middle && j < hi)
    if (v[i] <= v[j])
      spare[k++] = v[i++];
    else
      spare[k++] = v[j++];
  while (i < middle)
    spare[k++] = v[i++];
  while (j < hi)
    spare[k++] = v[j++];
  for (k = lo; k < hi; k++)
    v[k] = spare[k];
}

static void sort(long *v, long *spare, long lo, long hi) {
  if (hi - lo <= 1)
    return;
  long middle = (lo + hi) / 2;
  sort(v, spare, lo, middle);
  sort(v, spare, middle, hi);
  merge(v, spare, lo, middle, hi);
}

int main(void) {
  long n = get(), seed = 1, sum = 0;
  long *v = malloc(n * sizeof *v), *spare = malloc(n * sizeof *spare);
  for (long i = 0; i < n; i++)
    v[i] = seed = seed * 48271 % 2147483647;
  sort(v, spare, 0, n);
  for (long i = 0; i < n; i++)
    sum = (sum * 31 + v[i]) % 1000000007;
  line(sum);
  free(v);
  free(spare);
}
