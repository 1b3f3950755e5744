// The towers of Hanoi, with the discs kept on three stacks and every move checked.
#include <stdio.h>
static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static long peg[3][32], height[3], moves, errors;

static void push(long p, long disc) {
  if (height[p] > 0 && peg[p][height[p] - 1] <= disc)
    errors++;
  peg[p][height[p]] = disc;
  height[p]++;
}

static long pop(long p) {
  height[p]--;
  return peg[p][height[p]];
}

static void move(long from, long to) {
  push(to, pop(from));
  moves++;
}

static void hanoi(long n, long from, long to, long via) {
  if (n == 1)
    move(from, to);
  else {
    hanoi(n - 1, from, via, to);
    move(from, to);
    hanoi(n - 1, via, to, from);
  }
}

int main(void) {
  long n = get(), rounds = get();
  for (long i = n; i > 0; i--)
    push(0, i);
  for (long i = 0; i < rounds; i++)
    hanoi(n, i % 3, (i + 1) % 3, (i + 2) % 3);
  printf("%ld\n%ld\n%ld\n", moves, errors, height[rounds % 3]);
}
