// Shortest paths between all pairs by Floyd and Warshall, with a table of next steps.
#include <stdio.h>

typedef int matrix[250][250];
static matrix dist, next;
static int state;
static int rnd(int n) {
  state = (state * 1309 + 13849) % 65536;
  return state % n;
}

static void fill(int n) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) {
      if (rnd(101) < 8)
        dist[i][j] = 1 + rnd(997);
      else
        dist[i][j] = 1000000;
      if (i == j)
        dist[i][j] = 0;
      next[i][j] = j;
    }
}

static void floyd(matrix d, matrix via, int n) {
  for (int k = 0; k < n; k++)
    for (int i = 0; i < n; i++)
      for (int j = 0; j < n; j++)
        if (d[i][k] + d[k][j] < d[i][j]) {
          d[i][j] = d[i][k] + d[k][j];
          via[i][j] = via[i][k];
        }
}

static int hops(int from, int to) {
  int count = 0;
  while (from != to) {
    from = next[from][to];
    count++;
  }
  return count;
}

int main(void) {
  int n = 250, sum = 0;
  state = 74755;
  for (int round = 0; round < 15; round++) {
    fill(n);
    floyd(dist, next, n);
    for (int i = 0; i < n; i++)
      sum = (sum * 13 + dist[i][n - 1 - i] + hops(0, i)) % 1000003;
  }
  printf("%d\n", sum);
}
