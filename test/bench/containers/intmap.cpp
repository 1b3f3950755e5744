#include <iostream>
#include <map>

static int seed = 1;

static int randomBelow(int limit) {
  seed = (seed * 1021 + 24631) % 1048576;
  return seed / 4 % limit;
}

int main() {
  int keys = 0, n = 0, sum = 0;
  std::cin >> keys >> n;
  std::map<int, int> counts;
  for (int i = 0; i < n; i++)
    counts[randomBelow(keys)]++;
  for (int i = 0; i < n; i++) {
    auto found = counts.find(randomBelow(2 * keys));
    sum = (sum + (found == counts.end() ? 0 : found->second)) % 1000003;
  }
  for (auto [key, count] : counts)
    sum = (sum * 31 + key + count) % 1000003;
  std::cout << sum << '\n';
}
