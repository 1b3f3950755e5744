// Breadth-first search through random mazes, with a queue of points.
#include <stdio.h>
static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}
static long seed;
static long rnd(long n) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 256 % n;
}

typedef struct {
  long row, col;
} point;
static unsigned char maze[200][200];
static long dist[200][200];
static point queue[40000];

static void visit(long n, long *tail, long r, long c, long d) {
  if (r >= 0 && r < n && c >= 0 && c < n && maze[r][c] != '#' && dist[r][c] < 0) {
    dist[r][c] = d;
    queue[*tail].row = r;
    queue[*tail].col = c;
    ++*tail;
  }
}

static long search(long n, long row, long col) {
  long head = 0, tail = 0, sum = 0;
  visit(n, &tail, row, col, 0);
  while (head < tail) {
    long r = queue[head].row, c = queue[head].col, d = dist[r][c];
    head++;
    sum += d;
    visit(n, &tail, r - 1, c, d + 1);
    visit(n, &tail, r + 1, c, d + 1);
    visit(n, &tail, r, c - 1, d + 1);
    visit(n, &tail, r, c + 1, d + 1);
  }
  return sum;
}

int main(void) {
  long n = get(), rounds = get(), total = 0;
  seed = get();
  for (; rounds > 0; rounds--) {
    for (long r = 0; r < n; r++)
      for (long c = 0; c < n; c++) {
        maze[r][c] = rnd(100) < 28 ? '#' : '.';
        dist[r][c] = -1;
      }
    maze[n / 2][n / 2] = '.';
    total += search(n, n / 2, n / 2);
  }
  printf("%ld\n", total);
}
