// Solves linear systems by Gaussian elimination with partial pivoting.
#include <stdio.h>
static int get(void) {
  int n;
  return scanf("%d", &n) == 1 ? n : 0;
}
static int seed;
static int rnd(int n) {
  seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
  if (seed < 0)
    seed += 2147483647;
  return seed % n;
}

typedef double Matrix[200][201];
static Matrix m;
static double answer[200];

static double absolute(double x) {
  return x < 0.0 ? -x : x;
}

static void solve(Matrix a, double *x, int n) {
  for (int k = 0; k < n; k++) {
    int p = k;
    for (int i = k + 1; i < n; i++)
      if (absolute(a[i][k]) > absolute(a[p][k]))
        p = i;
    for (int j = k; j <= n; j++) {
      double t = a[k][j];
      a[k][j] = a[p][j];
      a[p][j] = t;
    }
    for (int i = k + 1; i < n; i++) {
      double t = a[i][k] / a[k][k];
      for (int j = k; j <= n; j++)
        a[i][j] -= t * a[k][j];
    }
  }
  for (int r = n - 1; r >= 0; r--) {
    double t = a[r][n];
    for (int j = r + 1; j < n; j++)
      t -= a[r][j] * x[j];
    x[r] = t / a[r][r];
  }
}

int main(void) {
  int n = get(), rounds = get();
  double total = 0.0;
  seed = get();
  for (int round = 1; round <= rounds; round++) {
    for (int i = 0; i < n; i++)
      for (int j = 0; j <= n; j++)
        m[i][j] = (rnd(2001) - 1000) / 100.0;
    solve(m, answer, n);
    for (int i = 0; i < n; i++)
      total += absolute(answer[i]);
  }
  printf("%f\n", total);
}
