// Shell sort of an array of random numbers, with Knuth's gaps.
#include <stdio.h>

static int get(void) {
  int n;
  return scanf("%d", &n) == 1 ? n : 0;
}

static int numbers[200000], state;

// The Park-Miller generator, by Schrage's method, which stays within 32 bits.
static int randomBelow(int n) {
  state = 48271 * (state % 44488) - 3399 * (state / 44488);
  if (state < 0)
    state += 2147483647;
  return state % n;
}

static void sort(int *a, int n) {
  int gap = 1;
  while (gap < n / 3)
    gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3)
    for (int i = gap; i < n; i++) {
      int item = a[i], j = i;
      while (j >= gap && a[j - gap] > item) {
        a[j] = a[j - gap];
        j -= gap;
      }
      a[j] = item;
    }
}

int main(void) {
  int n = get(), rounds = get(), sum = 0;
  state = get();
  for (int round = 1; round <= rounds; round++) {
    for (int i = 0; i < n; i++)
      numbers[i] = randomBelow(1000000);
    sort(numbers, n);
    for (int i = 0; i < n; i++)
      sum = (sum * 31 + numbers[i]) % 1000003;
  }
  printf("%d\n", sum);
}
