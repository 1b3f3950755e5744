#include <stdio.h>
#include <stdlib.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

typedef struct Node {
  struct Node *left, *right;
} Node;

static Node *build(long depth) {
  Node *t = malloc(sizeof *t);
  if (depth == 0)
    t->left = t->right = NULL;
  else
    t->left = build(depth - 1), t->right = build(depth - 1);
  return t;
}

static long size(Node *t) {
  return t ? 1 + size(t->left) + size(t->right) : 0;
}

static void release(Node *t) {
  if (t)
    release(t->left), release(t->right), free(t);
}

int main(void) {
  long depth = get(), sum = 0;
  for (long rounds = get(); rounds > 0; rounds--) {
    Node *t = build(depth - rounds % 4);
    sum += size(t);
    release(t);
  }
  line(sum);
}
