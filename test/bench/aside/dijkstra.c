// Dijkstra's shortest paths on an adjacency matrix, from many sources.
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

static long edge[600][600], dist[600], done[600];

static long nearest(long n) {
  long best = -1, least = 1000000000;
  for (long v = 0; v < n; v++)
    if (!done[v] && dist[v] < least) {
      least = dist[v];
      best = v;
    }
  return best;
}

static void dijkstra(long n, long source) {
  for (long v = 0; v < n; v++) {
    dist[v] = 1000000000;
    done[v] = 0;
  }
  dist[source] = 0;
  for (long u = source; u >= 0; u = nearest(n)) {
    done[u] = 1;
    for (long v = 0; v < n; v++)
      if (edge[u][v] > 0 && dist[u] + edge[u][v] < dist[v])
        dist[v] = dist[u] + edge[u][v];
  }
}

int main(void) {
  long n = get(), sources = get(), sum = 0;
  seed = get();
  for (long i = 0; i < n; i++)
    for (long j = 0; j < n; j++)
      if (rnd(100) < 10)
        edge[i][j] = 1 + rnd(1000);
  for (long i = 0; i < sources; i++) {
    dijkstra(n, i % n);
    for (long j = 0; j < n; j++)
      sum += dist[j];
  }
  printf("%ld\n", sum);
}
