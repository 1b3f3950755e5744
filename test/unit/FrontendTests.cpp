// Running the front end: its options, its phases and its inputs.

#include "Testing.h"

#include <future>

using namespace pins;

namespace {

const char *const Correct = "fun main(): int = 6 * 7;";
const char *const WithUnknownName = "fun main(): int = answer;";
const char *const WithWrongType = "fun main(): int = 'a';";

bool passes(const char *source, Phase lastPhase) {
  FrontendOptions options;
  options.lastPhase = lastPhase;
  return !analyse(source, options)->diagnostics().hasErrors();
}

} // namespace

TEST_CASE("a correct program has an entry point and no diagnostics") {
  Frontend frontend;
  frontend.addSource("answer.pins", Correct);
  REQUIRE(frontend.run());
  CHECK(diagnosticNames(frontend).empty());
  CHECK(frontend.languageId().str() == "pins21");
  REQUIRE(frontend.program().entry);
  CHECK(frontend.program().entry->name.text().str() == "main");
}

TEST_CASE("the last phase decides which mistakes are found") {
  CHECK(passes(WithUnknownName, Phase::Parsing));
  CHECK_FALSE(passes(WithUnknownName, Phase::Binding));
  CHECK(passes(WithWrongType, Phase::Binding));
  CHECK_FALSE(passes(WithWrongType, Phase::Checking));
}

TEST_CASE("lexing alone gives tokens with their text and category") {
  FrontendOptions options;
  options.language = "pins21";
  options.lastPhase = Phase::Lexing;
  auto frontend = analyse("var x # a comment\n: 12", options);
  Names tokens;
  for (const LexedToken &token : frontend->tokens())
    tokens.push_back((token.category + " " + frontend->sources().text(token.span)).str());
  CHECK(tokens == Names{"keyword var", "name x", "symbol :", "integer 12"});
}

TEST_CASE("the caller's choice of language overrules the content") {
  FrontendOptions options;
  options.language = "pins23";
  auto frontend = analyse(Correct, options);
  CHECK(frontend->languageId().str() == "pins23");
  CHECK(frontend->diagnostics().hasErrors());
}

TEST_CASE("an unknown language is a diagnostic that lists the known ones") {
  FrontendOptions options;
  options.language = "cobol";
  auto frontend = analyse(Correct, options);
  REQUIRE(diagnosticNames(*frontend) == Names{"unknown-language"});
  std::string message = frontend->diagnostics().sorted().front().message;
  for (llvm::StringRef id : languageIds())
    CHECK(llvm::StringRef(message).contains(id));
}

TEST_CASE("a missing file is a diagnostic with no place") {
  Frontend frontend;
  frontend.addFile(EXAMPLES "/missing.pins");
  CHECK_FALSE(frontend.run());
  REQUIRE(diagnosticNames(frontend) == Names{"cannot-read"});
  CHECK_FALSE(frontend.diagnostics().sorted().front().span.isValid());
}

TEST_CASE("front ends on different threads do not meet") {
  auto countErrors = [](const char *source) {
    size_t errors = 0;
    for (int round = 0; round < 200; ++round)
      errors += analyse(source)->diagnostics().errorCount();
    return errors;
  };
  auto inCorrect = std::async(std::launch::async, countErrors, Correct);
  auto inWrong = std::async(std::launch::async, countErrors, WithUnknownName);
  CHECK(inCorrect.get() == 0);
  CHECK(inWrong.get() == 200);
}
