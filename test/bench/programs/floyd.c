// Shortest paths between all pairs of vertices of a random graph, by Floyd and Warshall.
#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static long distance[400][400], seed;

static long randomBelow(long limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

// One pair in ten has an edge; the others are a billion apart.
static void generate(long n) {
  for (long i = 0; i < n; i++) {
    for (long j = 0; j < n; j++)
      if (randomBelow(10) == 0)
        distance[i][j] = 1 + randomBelow(1000);
      else
        distance[i][j] = 1000000000;
    distance[i][i] = 0;
  }
}

static void shorten(long n) {
  for (long k = 0; k < n; k++)
    for (long i = 0; i < n; i++)
      for (long j = 0; j < n; j++) {
        long through = distance[i][k] + distance[k][j];
        if (through < distance[i][j])
          distance[i][j] = through;
      }
}

static long total(long n) {
  long sum = 0;
  for (long i = 0; i < n; i++)
    for (long j = 0; j < n; j++)
      sum += distance[i][j];
  return sum;
}

int main(void) {
  long n = get(), rounds = get();
  seed = get();
  for (; rounds > 0; rounds--) {
    generate(n);
    shorten(n);
    printf("%ld\n", total(n));
  }
}
