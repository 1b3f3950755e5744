// A binary search tree: recursive insertion, iterative look-up, height.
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

typedef struct Node {
  long key;
  struct Node *left, *right;
} node;

static node *insert(node *t, long key) {
  if (!t) {
    t = malloc(sizeof *t);
    t->key = key;
    t->left = t->right = NULL;
  } else if (key < t->key)
    t->left = insert(t->left, key);
  else if (key > t->key)
    t->right = insert(t->right, key);
  return t;
}

static long contains(node *t, long key) {
  long found = 0;
  while (t && !found)
    if (key == t->key)
      found = 1;
    else if (key < t->key)
      t = t->left;
    else
      t = t->right;
  return found;
}

static long height(node *t) {
  if (!t)
    return 0;
  long l = height(t->left), r = height(t->right);
  return l > r ? l + 1 : r + 1;
}

static void release(node *t) {
  if (t) {
    release(t->left);
    release(t->right);
    free(t);
  }
}

int main(void) {
  long n = get(), rounds = get(), hits = 0, heights = 0;
  seed = get();
  for (; rounds > 0; rounds--) {
    node *root = NULL;
    for (long i = 0; i < n; i++)
      root = insert(root, rnd(4 * n));
    for (long i = 0; i < 2 * n; i++)
      hits += contains(root, rnd(4 * n));
    heights += height(root);
    release(root);
  }
  printf("%ld\n%ld\n", hits, heights);
}
