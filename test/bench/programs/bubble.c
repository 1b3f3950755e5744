// Bubble sort of an array of random numbers.
#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static long numbers[20000], seed;

static long randomBelow(long limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static void sort(long *a, long n) {
  for (long swapped = 1; swapped && n > 1; n--) {
    swapped = 0;
    for (long i = 1; i < n; i++)
      if (a[i - 1] > a[i]) {
        long t = a[i - 1];
        a[i - 1] = a[i];
        a[i] = t;
        swapped = 1;
      }
  }
}

int main(void) {
  long n = get(), rounds = get(), sum = 0;
  seed = get();
  for (; rounds > 0; rounds--) {
    for (long i = 0; i < n; i++)
      numbers[i] = randomBelow(100000);
    sort(numbers, n);
    for (long i = 0; i < n; i++)
      sum = (sum * 31 + numbers[i]) % 1000000007;
  }
  printf("%ld\n", sum);
}
