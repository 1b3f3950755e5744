#include <iostream>
#include <string>
#include <string_view>

static constexpr std::string_view Words[] = {"a", " ", "level", "to", "noon", "stack", "i"};
static int seed = 1;

static int randomBelow(int limit) {
  seed = (seed * 1021 + 24631) % 1048576;
  return seed / 4 % limit;
}

static std::string reversed(const std::string &text) {
  std::string result = text;
  for (size_t i = 0; i < text.size(); i++)
    result[i] = text[text.size() - 1 - i];
  return result;
}

static int matches(const std::string &a, const std::string &b) {
  int count = 0;
  for (size_t i = 0; i < a.size(); i++)
    if (a[i] == b[i])
      count++;
  return count;
}

int main() {
  int n = 0, rounds = 0, sum = 0;
  std::cin >> n >> rounds;
  for (int round = 0; round < rounds; round++) {
    std::string text;
    for (int i = 0; i < n; i++)
      text += Words[randomBelow(7)];
    std::string mirror = reversed(text);
    sum = (sum * 31 + matches(text, mirror)) % 1000003;
    if (text < mirror)
      sum++;
  }
  std::cout << sum << '\n';
}
