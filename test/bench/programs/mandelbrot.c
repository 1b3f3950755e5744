// Counts the points of a grid that lie in the Mandelbrot set.
#include <stdio.h>

static int get(void) {
  int n;
  return scanf("%d", &n) == 1 ? n : 0;
}

// The steps that z takes to leave the circle of radius 2, or the limit.
static int escape(double cx, double cy, int limit) {
  double zx = 0.0, zy = 0.0;
  int n = 0;
  while (n < limit && zx * zx + zy * zy <= 4.0) {
    double next = zx * zx - zy * zy + cx;
    zy = 2.0 * zx * zy + cy;
    zx = next;
    n++;
  }
  return n;
}

int main(void) {
  int size = get(), limit = get(), inside = 0, sum = 0;
  double step = 2.5 / size, y = -1.25;
  for (int row = 1; row <= size; row++) {
    double x = -2.0;
    for (int column = 1; column <= size; column++) {
      int n = escape(x, y, limit);
      if (n == limit)
        inside++;
      sum = (sum * 31 + n) % 1000003;
      x += step;
    }
    y += step;
  }
  printf("%d\n%d\n", inside, sum);
}
