#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static long first[20000], next[100001], target[100001], weight[100001], distance[20000];
static long heapKey[100002], heapNode[100002], heapSize, seed = 1;

static long randomBelow(long limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static void swap(long *a, long *b) {
  long t = *a;
  *a = *b;
  *b = t;
}

static void exchange(long i, long j) {
  swap(&heapKey[i], &heapKey[j]);
  swap(&heapNode[i], &heapNode[j]);
}

static void push(long key, long node) {
  long i = ++heapSize;
  heapKey[i] = key;
  heapNode[i] = node;
  for (; i > 1 && heapKey[i / 2] > heapKey[i]; i /= 2)
    exchange(i, i / 2);
}

static void pop(void) {
  exchange(1, heapSize--);
  for (long i = 1; 2 * i <= heapSize;) {
    long child = 2 * i;
    if (child < heapSize && heapKey[child + 1] < heapKey[child])
      child++;
    if (heapKey[i] <= heapKey[child])
      break;
    exchange(i, child);
    i = child;
  }
}

static long search(long source, long nodes) {
  for (long v = 0; v < nodes; v++)
    distance[v] = 1000000000;
  distance[source] = 0;
  push(0, source);
  long sum = 0;
  while (heapSize > 0) {
    long d = heapKey[1], v = heapNode[1];
    pop();
    if (d != distance[v])
      continue;
    sum += d;
    for (long e = first[v]; e != 0; e = next[e])
      if (d + weight[e] < distance[target[e]]) {
        distance[target[e]] = d + weight[e];
        push(d + weight[e], target[e]);
      }
  }
  return sum;
}

int main(void) {
  long nodes = get(), edges = get(), sources = get();
  for (long e = 1; e <= edges; e++) {
    long from = randomBelow(nodes);
    target[e] = randomBelow(nodes);
    weight[e] = 1 + randomBelow(100);
    next[e] = first[from];
    first[from] = e;
  }
  for (; sources > 0; sources--)
    line(search(sources, nodes));
}
