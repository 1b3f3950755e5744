// Bubble sort that stops when a pass makes no exchange.
#include <stdbool.h>
#include <stdio.h>

static int numbers[3000];
static int state;
static int rnd(int n) {
  state = (state * 1309 + 13849) % 65536;
  return state % n;
}

static int bubble(int *a, int n) {
  int passes = 0;
  bool swapped = true;
  while (swapped) {
    swapped = false;
    for (int i = 0; i < n - 1; i++)
      if (a[i] > a[i + 1]) {
        int t = a[i];
        a[i] = a[i + 1];
        a[i + 1] = t;
        swapped = true;
      }
    n--;
    passes++;
  }
  return passes;
}

int main(void) {
  int n = 3000, sum = 0, passes = 0;
  state = 1234;
  for (int round = 0; round < 45; round++) {
    for (int i = 0; i < n; i++)
      numbers[i] = rnd(50000) - 25000;
    passes += bubble(numbers, n);
    for (int i = 0; i < n; i++)
      sum = (sum * 17 + numbers[i] + 25000) % 1000003;
  }
  printf("%d\n%d\n", passes, sum);
}
