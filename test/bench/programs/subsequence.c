// The longest common subsequence of random sequences, by a table.
#include <stdio.h>

static int first[1000], second[1000], table[1001][1001], state;

// The Park-Miller generator, by Schrage's method, which stays within 32 bits.
static int randomBelow(int n) {
  state = 48271 * (state % 44488) - 3399 * (state / 44488);
  if (state < 0)
    state += 2147483647;
  return state % n;
}

static int max(int a, int b) {
  return b > a ? b : a;
}

// Row 0 and column 0 of the table stay zero.
static int longest(int *a, int m, int *b, int n) {
  for (int i = 1; i <= m; i++)
    for (int j = 1; j <= n; j++)
      if (a[i - 1] == b[j - 1])
        table[i][j] = table[i - 1][j - 1] + 1;
      else
        table[i][j] = max(table[i - 1][j], table[i][j - 1]);
  return table[m][n];
}

int main(void) {
  int sum = 0;
  state = 5;
  for (int round = 0; round < 220; round++) {
    int m = 800 + randomBelow(201);
    int n = 800 + randomBelow(201);
    for (int i = 0; i < m; i++)
      first[i] = randomBelow(26);
    for (int i = 0; i < n; i++)
      second[i] = randomBelow(26);
    sum = (sum * 31 + longest(first, m, second, n)) % 1000003;
  }
  printf("%d\n", sum);
}
