// Changes an input token by token. Random bytes nearly always make a syntax error, so with them
// alone the checker and the lowering would see little but the seeds.

#include "Readers.h"

#include <array>
#include <random>

using llvm::StringRef;

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" size_t LLVMFuzzerMutate(char *data, size_t size, size_t maxSize);

namespace pins::fuzz {
namespace {

constexpr std::array EdgeNumbers = {"0",          "1",          "(-1)",
                                    "255",        "65536",      "2147483647",
                                    "2147483648", "4294967296", "9223372036854775807"};

FrontendOptions lexingOptions(StringRef reader) {
  FrontendOptions options;
  options.language = reader == "abbadef" ? "abba" : reader == "tst" ? "pins23" : reader;
  options.lastPhase = Phase::Lexing;
  return options;
}

class Mutator {
public:
  Mutator(StringRef bytes, unsigned seed) : lexer_(lexingOptions(chosenReader())), random_(seed) {
    lexer_.addSource("input", bytes.str());
    lexer_.run();
  }

  /// Returns nothing if there is no token to change.
  std::optional<std::string> mutate() {
    if (tokens().empty())
      return std::nullopt;
    size_t at = below(tokens().size());
    switch (below(8)) {
    case 0:
      return replace(phraseAt(at), "");
    case 1:
      return replace(phraseAt(at), EdgeNumbers[below(EdgeNumbers.size())]);
    case 2:
      return replace(lineAt(at), "");
    case 3:
      return replace(lineAt(at).take_front(0), lineAt(below(tokens().size())));
    case 4:
    case 5:
      return replace(phraseAt(at), phraseAt(anotherLike(at)));
    default:
      return replace(textAt(at), textAt(anotherLike(at)));
    }
  }

private:
  llvm::ArrayRef<LexedToken> tokens() const { return lexer_.tokens(); }
  StringRef source() const { return lexer_.sources().files().front().text(); }
  StringRef textAt(size_t index) const { return lexer_.sources().text(tokens()[index].span); }
  size_t below(size_t limit) { return random_() % limit; }

  /// A token of the same category; a name or a literal can also stand for any other of those.
  size_t anotherLike(size_t index) {
    auto groupOf = [this](size_t other) -> StringRef {
      StringRef category = tokens()[other].category;
      return category == "keyword" || category == "symbol" ? category : "operand";
    };
    std::vector<size_t> alike;
    for (size_t other = 0; other < tokens().size(); ++other)
      if (groupOf(other) == groupOf(index))
        alike.push_back(other);
    return alike[below(alike.size())];
  }

  /// A token with the brackets that it opens or that follow it, as in `f(a[1])`.
  StringRef phraseAt(size_t first) const {
    auto depthChange = [this](size_t index) {
      return static_cast<int>(llvm::is_contained({"(", "[", "{"}, textAt(index))) -
             static_cast<int>(llvm::is_contained({")", "]", "}"}, textAt(index)));
    };
    size_t last = first;
    int depth = depthChange(first);
    while (last + 1 < tokens().size() && (depth > 0 || depthChange(last + 1) > 0))
      depth += depthChange(++last);
    return lexer_.sources().text({tokens()[first].span.begin, tokens()[last].span.end});
  }

  /// The line of a token, from the line end before it.
  StringRef lineAt(size_t index) const {
    size_t offset = textAt(index).data() - source().data();
    size_t begin = source().rfind('\n', offset);
    return source().slice(begin == StringRef::npos ? 0 : begin, source().find('\n', offset));
  }

  /// `part` must lie within the source.
  std::string replace(StringRef part, StringRef replacement) const {
    size_t begin = part.data() - source().data();
    return (source().take_front(begin) + replacement + source().drop_front(begin + part.size()))
        .str();
  }

  Frontend lexer_;
  std::mt19937 random_;
};

} // namespace
} // namespace pins::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" size_t LLVMFuzzerCustomMutator(char *data, size_t size, size_t maxSize, unsigned seed) {
  // The lexer and the decoder still need libFuzzer's own changes to single bytes.
  bool changesBytes = seed % 4 == 0;
  std::optional<std::string> changed;
  if (!changesBytes)
    changed = pins::fuzz::Mutator({data, size}, seed).mutate();
  if (!changed || changed->empty() || changed->size() > maxSize)
    return LLVMFuzzerMutate(data, size, maxSize);
  return changed->copy(data, changed->size());
}
