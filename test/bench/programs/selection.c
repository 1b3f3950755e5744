// Selection sort of an array of random numbers.
#include <stdio.h>

static int get(void) {
  int n;
  return scanf("%d", &n) == 1 ? n : 0;
}

static int numbers[20000], state;

// The Park-Miller generator, by Schrage's method, which stays within 32 bits.
static int randomBelow(int n) {
  state = 48271 * (state % 44488) - 3399 * (state / 44488);
  if (state < 0)
    state += 2147483647;
  return state % n;
}

static void swap(int *a, int *b) {
  int t = *a;
  *a = *b;
  *b = t;
}

static void sort(int *a, int n) {
  for (int i = 0; i < n - 1; i++) {
    int least = i;
    for (int j = i + 1; j < n; j++)
      if (a[j] < a[least])
        least = j;
    if (least != i)
      swap(&a[i], &a[least]);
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
