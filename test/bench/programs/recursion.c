#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static long height[3], moves;

static long ackermann(long m, long n) {
  if (m == 0)
    return n + 1;
  return n == 0 ? ackermann(m - 1, 1) : ackermann(m - 1, ackermann(m, n - 1));
}

static void hanoi(long disks, long from, long to, long via) {
  if (disks <= 0)
    return;
  hanoi(disks - 1, from, via, to);
  height[from]--;
  height[to]++;
  moves++;
  hanoi(disks - 1, via, to, from);
}

static long binomial(long n, long k) {
  return k == 0 || k == n ? 1 : binomial(n - 1, k - 1) + binomial(n - 1, k);
}

int main(void) {
  line(ackermann(3, get()));
  height[0] = get();
  hanoi(height[0], 0, 2, 1);
  line(moves);
  line(height[2]);
  long n = get();
  line(binomial(n, n / 2));
}
