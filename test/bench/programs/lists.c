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
  long value;
  struct Node *link;
} Node;

static Node *prepend(long value, Node *list) {
  Node *node = malloc(sizeof *node);
  node->value = value;
  node->link = list;
  return node;
}

static Node *reverse(Node *list) {
  Node *result = NULL;
  while (list) {
    Node *rest = list->link;
    list->link = result;
    result = list;
    list = rest;
  }
  return result;
}

static void removeMultiples(Node **place, long divisor) {
  while (*place) {
    Node *node = *place;
    if (node->value % divisor == 0) {
      *place = node->link;
      free(node);
    } else {
      place = &node->link;
    }
  }
}

static long checksum(Node *list) {
  long sum = 0;
  for (long position = 1; list; list = list->link)
    sum += position++ * list->value;
  return sum;
}

static void release(Node *list) {
  while (list) {
    Node *rest = list->link;
    free(list);
    list = rest;
  }
}

int main(void) {
  long n = get(), sum = 0;
  for (long rounds = get(); rounds > 0; rounds--) {
    Node *list = NULL;
    for (long i = 0; i < n; i++)
      list = prepend(i + rounds, list);
    removeMultiples(&list, 3);
    list = reverse(list);
    sum += checksum(list);
    release(list);
  }
  line(sum);
}
