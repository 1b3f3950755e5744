// The towers of Hanoi, with the discs kept on three stacks.
#include <stdio.h>

static int discs[3][32], height[3], moves, mistakes;

static void push(int peg, int disc) {
  if (height[peg] > 0 && discs[peg][height[peg] - 1] <= disc)
    mistakes++;
  discs[peg][height[peg]] = disc;
  height[peg]++;
}

static int pop(int peg) {
  height[peg]--;
  return discs[peg][height[peg]];
}

static void moveDisc(int from, int to) {
  push(to, pop(from));
  moves++;
}

static void moveTower(int n, int from, int to) {
  if (n == 1) {
    moveDisc(from, to);
  } else {
    int spare = 3 - from - to;
    moveTower(n - 1, from, spare);
    moveDisc(from, to);
    moveTower(n - 1, spare, to);
  }
}

int main(void) {
  for (int n = 1; n < 26; n++) {
    for (int i = 0; i < 3; i++)
      height[i] = 0;
    for (int i = 0; i < n; i++)
      push(0, n - i);
    moveTower(n, 0, 2);
  }
  printf("%d\n%d\n%d\n", moves, mistakes, height[2]);
}
