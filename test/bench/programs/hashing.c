#include <stdio.h>
#include <stdlib.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static long *keys, *counts, capacity, seed = 1;

static long randomBelow(long limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static long find(long key) {
  long slot = key * 2654435761 % capacity;
  while (keys[slot] != 0 && keys[slot] != key)
    slot = (slot + 1) % capacity;
  return slot;
}

static void add(long key) {
  long slot = find(key);
  keys[slot] = key;
  counts[slot]++;
}

int main(void) {
  capacity = get();
  keys = calloc(capacity, sizeof *keys);
  counts = calloc(capacity, sizeof *counts);
  long sum = 0;
  for (long n = get(); n > 0; n--) {
    long k = randomBelow(capacity), key = k * k % 1000003 + 1;
    if (n % 2 == 0 && k < capacity * 2 / 3)
      add(key);
    else
      sum += counts[find(key)];
  }
  line(sum);
  free(keys);
  free(counts);
}
