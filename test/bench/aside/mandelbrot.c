// The Mandelbrot set: escape times over a square grid.
#include <stdio.h>
static int get(void) {
  int n;
  return scanf("%d", &n) == 1 ? n : 0;
}

static double toReal(int n) {
  double r = 0.0;
  for (int i = 1; i <= n; i++)
    r += 1.0;
  return r;
}

static int escape(double cr, double ci, int limit) {
  double zr = 0.0, zi = 0.0;
  int n = 0;
  while (n < limit && zr * zr + zi * zi <= 4.0) {
    double t = zr * zr - zi * zi + cr;
    zi = 2.0 * zr * zi + ci;
    zr = t;
    n++;
  }
  return n;
}

int main(void) {
  int size = get(), limit = get(), inside = 0, sum = 0;
  double step = 3.0 / toReal(size), ci = -1.5;
  for (int y = 1; y <= size; y++) {
    double cr = -2.0;
    for (int x = 1; x <= size; x++) {
      int k = escape(cr, ci, limit);
      if (k == limit)
        inside++;
      sum = (sum * 3 + k) % 1000003;
      cr += step;
    }
    ci += step;
  }
  printf("%d\n%d\n", inside, sum);
}
