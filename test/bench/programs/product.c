// Products of random square matrices of floats.
#include <stdio.h>

static int get(void) {
  int n;
  return scanf("%d", &n) == 1 ? n : 0;
}

typedef double Matrix[200][200];
static Matrix a, b, c;
static int state;

// The Park-Miller generator, by Schrage's method, which stays within 32 bits.
static int randomBelow(int n) {
  state = 48271 * (state % 44488) - 3399 * (state / 44488);
  if (state < 0)
    state += 2147483647;
  return state % n;
}

static void fill(Matrix m, int n) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      m[i][j] = (randomBelow(2001) - 1000) / 100.0;
}

static void multiply(Matrix left, Matrix right, Matrix result, int n) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) {
      double sum = 0.0;
      for (int k = 0; k < n; k++)
        sum += left[i][k] * right[k][j];
      result[i][j] = sum;
    }
}

int main(void) {
  int n = get(), rounds = get();
  state = get();
  double trace = 0.0;
  for (int round = 1; round <= rounds; round++) {
    fill(a, n);
    fill(b, n);
    multiply(a, b, c, n);
    for (int i = 0; i < n; i++)
      trace += c[i][i];
  }
  printf("%f\n", trace);
}
