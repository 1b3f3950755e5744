// Breadth-first search on a grid with random walls.
#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

typedef struct {
  long row, column;
} cell;

static unsigned char grid[300][300];
static long distance[300][300];
static cell queue[90000];
static long tail, size, seed;

static long randomBelow(long limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static void build(void) {
  for (long r = 0; r < size; r++)
    for (long c = 0; c < size; c++) {
      grid[r][c] = randomBelow(100) < 25 ? '#' : '.';
      distance[r][c] = -1;
    }
}

static void visit(long r, long c, long steps) {
  if (r >= 0 && r < size && c >= 0 && c < size && grid[r][c] != '#' && distance[r][c] < 0) {
    distance[r][c] = steps;
    queue[tail].row = r;
    queue[tail].column = c;
    tail++;
  }
}

// The sum of the distances to all the cells that can be reached.
static long explore(long r, long c) {
  long head = 0, sum = 0;
  tail = 0;
  grid[r][c] = '.';
  visit(r, c, 0);
  while (head < tail) {
    r = queue[head].row;
    c = queue[head].column;
    head++;
    long steps = distance[r][c];
    sum += steps;
    visit(r - 1, c, steps + 1);
    visit(r + 1, c, steps + 1);
    visit(r, c - 1, steps + 1);
    visit(r, c + 1, steps + 1);
  }
  return sum;
}

int main(void) {
  size = get();
  long rounds = get(), total = 0;
  seed = get();
  for (; rounds > 0; rounds--) {
    build();
    total += explore(size / 2, size / 2);
  }
  printf("%ld\n", total);
}
