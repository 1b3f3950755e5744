// An edit removes its error and adds none of its own. To try that, slips are put into the examples.

#include "Testing.h"

#include "llvm/ADT/STLExtras.h"

#include <random>
#include <regex>

using namespace pins;

namespace {

/// A slip is made by replacing one match of a pattern, in the files with one of some extensions.
struct Slip {
  llvm::StringRef extensions;
  const char *pattern;
  const char *replacement;
};

constexpr llvm::StringRef Family = ".pins .pins23 .prev25 .proteus ";
constexpr llvm::StringRef All = ".pins .pins23 .prev25 .proteus .abba ";

constexpr auto Slips = std::to_array<Slip>({
    {Family, R"(\b(\w+) = \1 \+ 1(?=[;,\n]| \}))", "$1++"},
    {All, R"(\b(\w+) (?:=|<-) \1 ([-+*]) (?=\w+[;,\n]))", "$1 $2= "},
    {Family, " & ", " && "},
    {Family, R"( \| )", " or "},
    {Family, R"(\bfun\b)", "function"},
    {Family, R"(\bvar (\w+) ?: (int|integer)(?=[;\n]))", "$2 $1"},
    {Family, R"(\((\w+) ?: (int|integer)(?=[,)](?: ?:| \w+ ?:)))", "($2 $1"},
    {Family, R"(\bif (\w+) == )", "if $1 = "},
    {All, R"( then\b)", ""},
    {All, R"(\b(nil|null)\b)", "NULL"},
    {All, R"(\b(true|TRUE)\b)", "True"},
    {All, R"(: (int|integer)\b)", ": Integer"},
    {".pins .abba ", R"(;(?=\n +[a-z]))", ""},
    {".pins ", R"(\n +end;(?=\n))", ""},
    {".prev25 ", R"(,(?=\n +(?:if|while|return)))", ";"},
    {".prev25 ", R"((\w)\^\.)", "$1->"},
    {".pins23 ", R"(, 1 ?:)", " :"},
    {".pins23 .proteus ", R"(\{ ?(\w+ = [^{}\n]+?) ?\})", "$1"},
    {".abba ", R"(\n +end (if|loop);(?=\n))", ""},
    {".abba ", " <- ", " := "},
    {".abba ", R"( \+\+ )", " + "},
    {".abba ", R"(\blen\((\w+)\))", "$1.length"},
});

/// What matters of a program: its tokens. An edit may add parentheses, or lay the text out anew.
Names tokensOf(const std::string &text, const FrontendOptions &options) {
  FrontendOptions lexing = options;
  lexing.lastPhase = Phase::Lexing;
  auto lexed = analyse(text, lexing);
  Names tokens;
  for (const LexedToken &token : lexed->tokens())
    if (llvm::StringRef word = lexed->sources().text(token.span); word != "(" && word != ")")
      tokens.push_back(word.str());
  return tokens;
}

const Fix *findCertainFix(const Diagnostic &diagnostic) {
  auto fix = llvm::find_if(diagnostic.fixes, [](const Fix &each) { return !each.edits.empty(); });
  bool isCertain =
      diagnostic.severity == Severity::Error && fix != diagnostic.fixes.end() && !fix->isGuess;
  return isCertain ? &*fix : nullptr;
}

/// The first file's offsets start at 1.
std::string applied(const Fix &fix, std::string text) {
  for (const Edit &edit : llvm::reverse(fix.edits))
    text.replace(edit.span.begin - 1, edit.span.size(), edit.text);
  return text;
}

/// Up to `most` of the texts that `slip` can make of `original`.
std::vector<std::string> withSlip(const std::string &original, const Slip &slip, size_t most) {
  std::regex pattern(slip.pattern);
  std::vector<std::string> texts;
  for (std::sregex_iterator match(original.begin(), original.end(), pattern), end; match != end;
       ++match)
    texts.push_back(original.substr(0, match->position()) + match->format(slip.replacement) +
                    match->suffix().str());
  std::ranges::shuffle(texts, std::mt19937(original.size()));
  texts.resize(std::min(texts.size(), most));
  return texts;
}

} // namespace

TEST_CASE("the edit for a slip gives the program back, and leaves no error") {
  for (const Slip &slip : Slips) {
    CAPTURE(slip.pattern);
    size_t mended = 0;
    for (const std::string &path : examplePaths()) {
      if (!slip.extensions.contains(std::filesystem::path(path).extension().string() + " "))
        continue;
      std::string original = contentOf(path);
      FrontendOptions options;
      options.language = analyse(original, {}, path)->languageId();
      for (const std::string &text : withSlip(original, slip, 8)) {
        // The pattern may have matched in a comment or a string.
        auto slipped = analyse(text, options);
        if (!slipped->diagnostics().hasErrors())
          continue;
        std::vector<Diagnostic> errors = slipped->diagnostics().sorted();
        llvm::erase_if(errors,
                       [](const Diagnostic &each) { return each.severity != Severity::Error; });
        CAPTURE(path, slipped->sources().position(errors.front().span.begin).line,
                errors.front().message);
        CHECK(errors.size() == 1);
        const Fix *fix = findCertainFix(errors.front());
        CHECK(fix);
        std::string fixed = fix ? applied(*fix, text) : original;
        CHECK_FALSE(analyse(fixed, options)->diagnostics().hasErrors());
        CHECK((tokensOf(fixed, options) == tokensOf(original, options)));
        ++mended;
      }
    }
    CHECK(mended > 0);
  }
}

TEST_CASE("among several slips, each edit removes one error and adds none") {
  size_t tried = 0;
  for (const std::string &path : examplePaths()) {
    std::mt19937 random(contentOf(path).size());
    std::string text = contentOf(path);
    FrontendOptions options;
    options.language = analyse(text, {}, path)->languageId();
    for (int count = 0; count < 12; ++count) {
      const Slip &slip = Slips[random() % Slips.size()];
      if (slip.extensions.contains(std::filesystem::path(path).extension().string() + " "))
        for (std::string &slipped : withSlip(text, slip, 1))
          text = std::move(slipped);
    }

    auto before = analyse(text, options);
    for (const Diagnostic &error : before->diagnostics().sorted()) {
      const Fix *fix = findCertainFix(error);
      if (!fix)
        continue;
      CAPTURE(path, before->sources().position(error.span.begin).line, error.message);
      CHECK(analyse(applied(*fix, text), options)->diagnostics().errorCount() <
            before->diagnostics().errorCount());
      ++tried;
    }
  }
  CHECK(tried > examplePaths().size());
}
