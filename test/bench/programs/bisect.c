// Many binary searches for random keys in a sorted array.
#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static long numbers[100000], seed;

static long randomBelow(long limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

// The index of the key, or -1 if it is missing.
static long find(long *a, long n, long key) {
  long low = 0, high = n - 1;
  while (low <= high) {
    long middle = (low + high) / 2;
    if (a[middle] == key)
      return middle;
    if (a[middle] < key)
      low = middle + 1;
    else
      high = middle - 1;
  }
  return -1;
}

int main(void) {
  long n = get(), searches = get(), found = 0, sum = 0;
  seed = get();
  numbers[0] = 0;
  for (long i = 1; i < n; i++)
    numbers[i] = numbers[i - 1] + 1 + randomBelow(5);
  for (; searches > 0; searches--) {
    long i = find(numbers, n, randomBelow(3 * n));
    if (i >= 0) {
      found++;
      sum += i;
    }
  }
  printf("%ld\n%ld\n", found, sum);
}
