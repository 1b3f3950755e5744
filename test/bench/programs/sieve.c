#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static long composite[200001];

static long count(long n) {
  for (long i = 0; i <= n; i++)
    composite[i] = 0;
  long found = 0;
  for (long i = 2; i <= n; i++)
    if (!composite[i]) {
      found++;
      for (long j = i + i; j <= n; j += i)
        composite[j] = 1;
    }
  return found;
}

int main(void) {
  long sum = 0;
  for (long rounds = get(); rounds > 0; rounds--)
    sum += count(200000 - rounds);
  line(sum);
}
