#include <iostream>
#include <map>
#include <string>

static const char *const syllables[] = {"ka", "lo", "mi",  "ne",  "su",  "ta",
                                        "vi", "ro", "han", "kel", "tus", "por"};
static int seed = 1;

static int randomBelow(int limit) {
  seed = (seed * 1021 + 24631) % 1048576;
  return seed / 4 % limit;
}

static std::string randomWord() {
  std::string word;
  for (int i = randomBelow(5); i >= 0; i--)
    word += syllables[randomBelow(12)];
  return word;
}

int main() {
  int n = 0, sum = 0, most = 0;
  std::cin >> n;
  std::map<std::string, int> counts;
  for (int i = 0; i < n; i++)
    counts[randomWord()]++;
  std::string commonest;
  for (const auto &[word, count] : counts) {
    sum = (sum * 31 + static_cast<int>(word.size()) * count) % 1000003;
    if (count > most) {
      most = count;
      commonest = word;
    }
  }
  std::cout << sum << ' ' << commonest << ' ' << most << '\n';
}
