// The short random programs of pins-judge: what they may not rely on, and how they shrink.

#include "Testing.h"

#include "Smith/Miniatures/Shrinker.h"
#include "Smith/Nodes.h"

#include <functional>

using namespace smith;
using enum Operator;

namespace {

Rules allFeatures() {
  Rules rules{Pins21, {}};
  for (size_t index = 0; index < FeatureNames.size(); ++index)
    rules.features.insert(static_cast<Feature>(index));
  return rules;
}

/// What a test can build the result of `main` from.
struct Parts {
  /// A global that `main` has set to 5.
  Expr set;
  Expr unset;
  /// A call that stores 7 in `set`, and returns 1.
  Expr change;
  Expr array;
};

std::optional<int64_t> resultOf(const std::function<Expr(const Parts &)> &build,
                                const Rules &rules = allFeatures()) {
  Program program;
  program.arrayLength = 2;
  Parts parts;
  parts.set = use(program.globals.emplace_back(Variable{"set"}));
  parts.unset = use(program.globals.emplace_back(Variable{"unset"}));
  parts.array = use(program.globals.emplace_back(Variable{"array", Type::Array}));
  Function &change = program.functions.emplace_back();
  change.name = "change";
  change.body = {assign(parts.set, constant(7))};
  change.result = constant(1);
  parts.change = call(change, {});

  Function &main = program.functions.emplace_back();
  main.name = "main";
  main.body = {assign(parts.set, constant(5)),
               assign(element(parts.array, constant(1)), constant(3))};
  main.result = build(parts);
  std::optional<Miniature> miniature = makeMiniature(std::move(program), rules);
  return miniature ? std::optional(miniature->result) : std::nullopt;
}

} // namespace

TEST_CASE("a miniature reads only what it has set") {
  CHECK(resultOf([](const Parts &parts) { return parts.set; }) == 5);
  CHECK(resultOf([](const Parts &parts) { return element(parts.array, constant(1)); }) == 3);
  CHECK_FALSE(resultOf([](const Parts &parts) { return parts.unset; }));
  CHECK_FALSE(resultOf([](const Parts &parts) { return element(parts.array, constant(0)); }));
  CHECK_FALSE(resultOf([](const Parts &parts) { return element(parts.array, constant(2)); }));
}

TEST_CASE("a miniature does not depend on the order of operands") {
  CHECK(resultOf([](const Parts &parts) { return binary(parts.change, Add, constant(2)); }) == 3);
  CHECK_FALSE(resultOf([](const Parts &parts) { return binary(parts.set, Add, parts.change); }));
  CHECK_FALSE(resultOf([](const Parts &parts) { return binary(parts.change, Add, parts.set); }));
}

TEST_CASE("a miniature does not depend on whether '|' skips its right operand") {
  CHECK(resultOf([](const Parts &parts) { return binary(constant(0), Or, parts.change); }) == 1);
  CHECK_FALSE(resultOf([](const Parts &parts) { return binary(constant(1), Or, parts.change); }));
}

TEST_CASE("a miniature neither overflows nor divides what is negative") {
  auto quotient = [](int64_t subtracted, int64_t divisor) {
    return resultOf([=](const Parts &parts) {
      return plus(binary(plus(parts.set, -subtracted), Divide, constant(divisor)), 10);
    });
  };
  CHECK(quotient(1, 2) == 12);
  CHECK_FALSE(quotient(8, 2));
  CHECK_FALSE(quotient(1, 0));
  CHECK(resultOf([](const Parts &parts) { return plus(parts.set, INT32_MAX - 5); }) == INT32_MAX);
  CHECK_FALSE(resultOf([](const Parts &parts) { return plus(parts.set, INT32_MAX); }));
}

TEST_CASE("a miniature has only the features that are allowed") {
  Rules rules = allFeatures();
  rules.features.erase(Feature::Calls);
  CHECK(resultOf([](const Parts &parts) { return parts.set; }, rules) == 5);
  CHECK_FALSE(resultOf([](const Parts &parts) { return parts.change; }, rules));
}

TEST_CASE("every feature is drawn, and shrinks to a valid program of a few lines") {
  Rules rules = allFeatures();
  rules.features.erase(Feature::Records); // PINS'21 has none.
  Features missing = rules.features;
  for (uint64_t seed = 1; seed <= 500 && !missing.empty(); ++seed) {
    std::optional<Miniature> drawn = generateMiniature(rules, seed);
    if (!drawn)
      continue;
    auto found = llvm::find_if(missing, [&](Feature one) { return drawn->features.contains(one); });
    if (found == missing.end())
      continue;
    Feature kept = missing.extract(found).value();

    Shrinker shrinker(std::move(*drawn), rules);
    for (auto next = shrinker.propose(1); !next.empty(); next = shrinker.propose(1))
      if (next.front().features.contains(kept))
        shrinker.accept(std::move(next.front()), 0);
    std::string text = shrinker.best().text(/*mostLines=*/SIZE_MAX);
    CAPTURE(seed, text);
    CHECK(llvm::count(text, '\n') <= 12);
    CHECK(pins::diagnosticNames(*pins::analyse(text, {.language = "pins21"})).empty());
  }
  CHECK(missing.empty());
}
