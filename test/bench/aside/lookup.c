// Binary search for random keys in a sorted table of records.
#include <stdio.h>
static int get(void) {
  int n;
  return scanf("%d", &n) == 1 ? n : 0;
}

typedef struct {
  int key, price;
} item;
static item items[50000];
static int state;

static int rnd(int n) {
  state = 16807 * (state % 127773) - 2836 * (state / 127773);
  if (state < 0)
    state += 2147483647;
  return state % n;
}

static int find(item *t, int n, int key) {
  int lo = 0, hi = n - 1, found = -1;
  while (lo <= hi && found < 0) {
    int mid = (lo + hi) / 2;
    if (t[mid].key == key)
      found = mid;
    else if (t[mid].key < key)
      lo = mid + 1;
    else
      hi = mid - 1;
  }
  return found;
}

int main(void) {
  int n = get(), queries = get(), key = 0, hits = 0, sum = 0;
  state = get();
  for (int i = 0; i < n; i++) {
    key += 1 + rnd(5);
    items[i].key = key;
    items[i].price = rnd(1000);
  }
  for (int i = 1; i <= queries; i++) {
    int at = find(items, n, rnd(key + 1));
    if (at >= 0) {
      hits++;
      sum = (sum + items[at].price) % 1000003;
    }
  }
  printf("%d\n%d\n", hits, sum);
}
