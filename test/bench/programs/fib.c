#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static long fib(long n) {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

int main(void) {
  line(fib(get()));
}
