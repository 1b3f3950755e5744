// The cellular automaton DryLife (B37/S23) on a grid with a dead border.
#include <stdbool.h>
#include <stdio.h>

static int get(void) {
  int n;
  return scanf("%d", &n) == 1 ? n : 0;
}

typedef struct {
  bool at[202][202];
} Grid;
static Grid cells, next;
static int state;

// The Park-Miller generator, by Schrage's method, which stays within 32 bits.
static int randomBelow(int n) {
  state = 48271 * (state % 44488) - 3399 * (state / 44488);
  if (state < 0)
    state += 2147483647;
  return state % n;
}

static int neighbours(int row, int column) {
  int count = 0;
  for (int i = -1; i <= 1; i++)
    for (int j = -1; j <= 1; j++)
      if ((i != 0 || j != 0) && cells.at[row + i][column + j])
        count++;
  return count;
}

static void step(int n) {
  for (int i = 1; i <= n; i++)
    for (int j = 1; j <= n; j++) {
      int count = neighbours(i, j);
      if (cells.at[i][j])
        next.at[i][j] = count == 2 || count == 3;
      else
        next.at[i][j] = count == 3 || count == 7;
    }
  cells = next;
}

int main(void) {
  int n = get(), generations = get(), alive = 0, sum = 0;
  state = get();
  for (int i = 1; i <= n; i++)
    for (int j = 1; j <= n; j++)
      cells.at[i][j] = randomBelow(3) == 0;
  for (int generation = 1; generation <= generations; generation++)
    step(n);
  for (int i = 1; i <= n; i++)
    for (int j = 1; j <= n; j++)
      if (cells.at[i][j]) {
        alive++;
        sum = (sum * 31 + i * n + j) % 1000003;
      }
  printf("%d\n%d\n", alive, sum);
}
