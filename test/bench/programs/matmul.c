#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

typedef long matrix[300][300];
static matrix a, b, c;

static void multiply(matrix x, matrix y, matrix z, long n) {
  for (long i = 0; i < n; i++)
    for (long j = 0; j < n; j++) {
      z[i][j] = 0;
      for (long k = 0; k < n; k++)
        z[i][j] += x[i][k] * y[k][j];
      z[i][j] %= 1009;
    }
}

int main(void) {
  long n = get(), rounds = get(), sum = 0;
  for (long i = 0; i < n * n; i++)
    a[i / n][i % n] = i % 17, b[i / n][i % n] = i % 23;
  for (; rounds > 0; rounds--)
    multiply(a, b, c, n), multiply(c, b, a, n);
  for (long i = 0; i < n * n; i++)
    sum += a[i / n][i % n];
  line(sum);
}
