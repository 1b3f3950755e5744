// Knuth-Morris-Pratt matching of random patterns in a random text.
#include <stdio.h>
static int get(void) {
  int n;
  return scanf("%d", &n) == 1 ? n : 0;
}
static int seed;
static int rnd(int n) {
  seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
  if (seed < 0)
    seed += 2147483647;
  return seed % n;
}

static unsigned char text[200000], pattern[32];

static void prepare(const unsigned char *p, int m, int *fail) {
  int k = 0;
  fail[0] = 0;
  for (int i = 1; i < m; i++) {
    while (k > 0 && p[i] != p[k])
      k = fail[k - 1];
    if (p[i] == p[k])
      k++;
    fail[i] = k;
  }
}

static int occurrences(unsigned char *t, int n, const unsigned char *p, int m) {
  int fail[32], k = 0, found = 0;
  prepare(p, m, fail);
  for (int i = 0; i < n; i++) {
    while (k > 0 && t[i] != p[k])
      k = fail[k - 1];
    if (t[i] == p[k])
      k++;
    if (k == m) {
      found++;
      k = fail[k - 1];
    }
  }
  return found;
}

int main(void) {
  int n = get(), rounds = get(), sum = 0;
  seed = get();
  for (int i = 0; i < n; i++)
    text[i] = 'a' + rnd(8);
  for (int round = 1; round <= rounds; round++) {
    int m = 2 + rnd(7);
    for (int i = 0; i < m; i++)
      pattern[i] = 'a' + rnd(8);
    sum = (sum * 11 + occurrences(text, n, pattern, m)) % 1000003;
  }
  printf("%d\n", sum);
}
