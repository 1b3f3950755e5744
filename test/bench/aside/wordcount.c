// Counts random words in a hash table with chaining.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}
static long seed;
static long rnd(long n) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 256 % n;
}

typedef struct Entry {
  unsigned char text[16];
  long count;
  struct Entry *next;
} entry;
static entry *table[8191];
static long distinct;

static long hash(unsigned char *w) {
  long h = 0;
  for (long i = 0; w[i]; i++)
    h = h * 31 + w[i];
  return h % 8191;
}

static bool same(unsigned char *a, unsigned char *b) {
  long i = 0;
  while (a[i] && a[i] == b[i])
    i++;
  return a[i] == b[i];
}

static long add(unsigned char *w) {
  long h = hash(w), i;
  entry *e;
  for (e = table[h]; e; e = e->next)
    if (same(e->text, w))
      return ++e->count;
  e = malloc(sizeof *e);
  for (i = 0; w[i]; i++)
    e->text[i] = w[i];
  e->text[i] = 0;
  e->count = 1;
  e->next = table[h];
  table[h] = e;
  distinct++;
  return 1;
}

int main(void) {
  long n = get(), most = 0;
  unsigned char w[16];
  seed = get();
  for (; n > 0; n--) {
    long length = 2 + rnd(5);
    for (long i = 0; i < length; i++)
      w[i] = 'a' + rnd(5);
    w[length] = 0;
    long c = add(w);
    if (c > most)
      most = c;
  }
  printf("%ld\n%ld\n", distinct, most);
}
