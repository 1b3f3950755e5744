// What must hold for any input, tried on seeded random inputs.

#include "Testing.h"

#include "pins/Basic/DiagnosticPrinter.h"

#include "llvm/Support/JSON.h"

#include <random>

using namespace pins;

namespace {

/// Cuts pieces out, copies them elsewhere, and overwrites bytes.
std::string damage(std::string text, std::mt19937 &random) {
  for (int round = 0; round < 3; ++round) {
    size_t at = random() % text.size();
    size_t length = random() % 12;
    size_t elsewhere = random() % text.size();
    switch (random() % 3) {
    case 0:
      text.erase(at, length);
      break;
    case 1:
      text.insert(elsewhere, text.substr(at, length));
      break;
    default:
      text[at] = static_cast<char>(random());
    }
  }
  return text;
}

void checkIsWellFormed(const Diagnostic &diagnostic, const SourceManager &sources) {
  CHECK(diagnostic.span.begin <= diagnostic.span.end);
  CHECK(diagnostic.span.end <= sources.files().back().span().end);
  std::string line;
  llvm::raw_string_ostream out(line);
  printDiagnosticAsJson(out, diagnostic, sources);
  CHECK(llvm::StringRef(line).count('\n') == 1);
  CHECK_FALSE(llvm::errorToBool(llvm::json::parse(line).takeError()));
}

} // namespace

TEST_CASE("a damaged program gets diagnostics that lie in the file and print as JSON") {
  size_t refused = 0;
  for (const std::string &path : examplePaths()) {
    for (unsigned seed = 1; seed <= 40; ++seed) {
      CAPTURE(path, seed);
      std::mt19937 random(seed);
      auto frontend = analyse(damage(contentOf(path), random), {}, path);
      refused += frontend->diagnostics().hasErrors();
      for (const Diagnostic &diagnostic : frontend->diagnostics().sorted())
        checkIsWellFormed(diagnostic, frontend->sources());
    }
  }
  CHECK(refused > examplePaths().size());
}

TEST_CASE("blank space between tokens changes nothing") {
  FrontendOptions lexing;
  lexing.lastPhase = Phase::Lexing;
  for (const std::string &path : examplePaths()) {
    CAPTURE(path);
    std::mt19937 random(path.size() - sizeof(EXAMPLES));
    auto lexed = analyse(contentOf(path), lexing, path);
    std::string respaced;
    for (const LexedToken &token : lexed->tokens())
      respaced += lexed->sources().text(token.span).str() + " \t\n"[random() % 3];

    auto before = analyse(contentOf(path), {}, path);
    auto after = analyse(respaced, {}, path);
    CHECK_FALSE(after->diagnostics().hasErrors());
    CHECK(findAll<Expr>(*after).size() == findAll<Expr>(*before).size());
  }
}

TEST_CASE("a position is what counting from the start of the file gives") {
  for (unsigned seed = 1; seed <= 5; ++seed) {
    std::mt19937 random(seed);
    std::string text;
    std::vector<std::pair<size_t, Position>> expected;
    for (Position position; text.size() < 5000;) {
      expected.emplace_back(text.size(), position);
      bool endsLine = random() % 300 == 0;
      text += endsLine ? "\n" : std::array{"a", "č", "€", "😀"}[random() % 4];
      position =
          endsLine ? Position{position.line + 1, 1} : Position{position.line, position.column + 1};
    }

    SourceManager sources;
    const SourceFile &file = *sources.add("random", text);
    for (auto [index, position] : expected) {
      Position found = file.position(file.span().begin + index);
      REQUIRE(std::pair(found.line, found.column) == std::pair(position.line, position.column));
    }
  }
}
