#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static const long down[8] = {1, 2, 2, 1, -1, -2, -2, -1};
static const long right[8] = {2, 1, -1, -2, -2, -1, 1, 2};
static long board[8][8], rows, columns, found;

static long isFree(long r, long c) {
  return r >= 0 && r < rows && c >= 0 && c < columns && board[r][c] == 0;
}

static void visit(long r, long c, long step) {
  board[r][c] = step;
  if (step == rows * columns)
    found++;
  else
    for (long k = 0; k < 8; k++)
      if (isFree(r + down[k], c + right[k]))
        visit(r + down[k], c + right[k], step + 1);
  board[r][c] = 0;
}

static long tours(long row, long column) {
  found = 0;
  visit(row, column, 1);
  return found;
}

int main(void) {
  rows = get();
  columns = get();
  long starts = get();
  for (long i = 0; i < starts; i++)
    line(tours(i / columns, i % columns));
}
