#include <iostream>
#include <vector>

using Pile = std::vector<int>;

static int pop(Pile &pile) {
  int top = pile.back();
  pile.pop_back();
  return top;
}

static int dequeue(Pile &back, Pile &front) {
  if (front.empty())
    while (!back.empty())
      front.push_back(pop(back));
  return pop(front);
}

static int countOdd(const Pile &pile) {
  int count = 0;
  for (int item : pile)
    count += item % 2;
  return count;
}

int main() {
  int n = 0, rounds = 0, sum = 0;
  std::cin >> n >> rounds;
  Pile incoming, outgoing;
  for (int round = 1; round <= rounds; round++) {
    for (int i = 1; i <= n; i++)
      incoming.push_back(i * round);
    sum += countOdd(incoming);
    for (int i = 1; i <= n; i++)
      sum = (sum * 3 + dequeue(incoming, outgoing)) % 1000003;
  }
  std::cout << sum << '\n';
}
