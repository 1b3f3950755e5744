// Counts the knight's tours of a small board by backtracking.
#include <stdbool.h>
#include <stdio.h>

static int board[8][8], dx[8], dy[8], size, visited;

static void jump(int k, int x, int y) {
  dx[k] = x;
  dy[k] = y;
}

static bool inside(int x, int y) {
  return x >= 0 && x < size && y >= 0 && y < size;
}

static int tours(int x, int y, int step) {
  visited++;
  board[x][y] = step;
  int count = 0;
  if (step == size * size)
    count = 1;
  else
    for (int k = 0; k < 8; k++) {
      int u = x + dx[k], v = y + dy[k];
      if (inside(u, v) && board[u][v] == 0)
        count += tours(u, v, step + 1);
    }
  board[x][y] = 0;
  return count;
}

int main(void) {
  jump(0, 2, 1);
  jump(1, 1, 2);
  jump(2, -1, 2);
  jump(3, -2, 1);
  jump(4, -2, -1);
  jump(5, -1, -2);
  jump(6, 1, -2);
  jump(7, 2, -1);
  size = 5;
  int total = 0;
  for (int x = 0; x < 3; x++)
    for (int y = 0; y < x + 1; y++)
      total += tours(x, y, 1);
  printf("%d\n%d\n", total, visited);
}
