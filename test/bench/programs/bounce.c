// Balls bounce between the walls of a box.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static int get(void) {
  int n;
  return scanf("%d", &n) == 1 ? n : 0;
}

typedef struct {
  int x, y, dx, dy;
} ball;

static ball balls[1000];
static int state;

// The Park-Miller generator, by Schrage's method, which stays within 32 bits.
static int randomBelow(int n) {
  state = 48271 * (state % 44488) - 3399 * (state / 44488);
  if (state < 0)
    state += 2147483647;
  return state % n;
}

static void place(ball *b) {
  b->x = randomBelow(500);
  b->y = randomBelow(500);
  b->dx = randomBelow(61) - 30;
  b->dy = randomBelow(61) - 30;
}

// Moves the ball one step, and tells whether it hit a wall.
static bool move(ball *b) {
  bool hit = false;
  b->x += b->dx;
  b->y += b->dy;
  if (b->x > 500) {
    b->x = 500;
    b->dx = -abs(b->dx);
    hit = true;
  }
  if (b->x < 0) {
    b->x = 0;
    b->dx = abs(b->dx);
    hit = true;
  }
  if (b->y > 500) {
    b->y = 500;
    b->dy = -abs(b->dy);
    hit = true;
  }
  if (b->y < 0) {
    b->y = 0;
    b->dy = abs(b->dy);
    hit = true;
  }
  return hit;
}

int main(void) {
  int n = get(), steps = get(), bounces = 0, sum = 0;
  state = get();
  for (int i = 0; i < n; i++)
    place(&balls[i]);
  for (int step = 1; step <= steps; step++)
    for (int i = 0; i < n; i++)
      if (move(&balls[i]))
        bounces++;
  for (int i = 0; i < n; i++)
    sum = (sum * 31 + balls[i].x + balls[i].y) % 1000003;
  printf("%d\n%d\n", bounces, sum);
}
