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

TEST_CASE("one run gives the tokens together with the tree") {
  CHECK(analyse(Correct)->tokens().empty());
  auto frontend = analyse(Correct, {.keepsTokens = true});
  REQUIRE(frontend->tokens().size() == 11);
  CHECK(frontend->tokens()[1].span.begin == frontend->program().entry->name.span.begin);
}

TEST_CASE("the table of names leads from each use to its declaration") {
  auto frontend =
      analyse("var x : int; fun f(x : int) : int = x; fun g() : int = x;", {.keepsNames = true});
  std::vector<std::pair<unsigned, unsigned>> useAndDeclaration;
  auto columnOf = [&](Span span) {
    return frontend->sources().position(span.begin).column;
  };
  for (const NameTable::Entry &entry : frontend->program().names.occurrences)
    if (entry.span.begin != entry.decl->name.span.begin)
      useAndDeclaration.emplace_back(columnOf(entry.span), columnOf(entry.decl->name.span));
  llvm::sort(useAndDeclaration);
  CHECK(useAndDeclaration == decltype(useAndDeclaration){{37, 20}, {56, 5}});
}

TEST_CASE("the parameters of a function without a body have no scope") {
  auto frontend = analyse("fun outside(n : int) : int", {.keepsNames = true}, "test.prev25");
  REQUIRE(frontend->program().names.scopes.size() == 1);
  CHECK(frontend->program().names.scopes.front().decl->name.text().str() == "outside");
}

TEST_CASE("imports come from the caller, as sources or as import files") {
  const char *program = "module Main is import Shapes; begin println(Shapes.sides); end Main.";
  auto analyseWith = [&](const std::optional<SuppliedFile> &file) {
    auto supply = [&](llvm::StringRef module) {
      return module == "Shapes" ? file : std::nullopt;
    };
    return diagnosticNames(*analyse(program, {.supplyImport = supply}, "main.abba"));
  };
  SuppliedFile source = {"shapes.abba", "module Shapes is sides : int; end Shapes."};
  SuppliedFile importFile = {"Shapes.abbadef",
                             R"(extern module Shapes sides : int internal "Shapes.sides"; end.)"};
  SuppliedFile lackingSides = {"shapes.abba", "module Shapes is corners : int; end Shapes."};
  CHECK(analyseWith(source).empty());
  CHECK(analyseWith(importFile).empty());
  CHECK(analyseWith(lackingSides).size() == 1);
  CHECK(analyseWith(std::nullopt) == Names{"missing-module"});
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
