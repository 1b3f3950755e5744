// Works out what a program prints, by walking its model.

#pragma once

#include "Language.h"

#include <map>
#include <optional>

namespace smith {

class Evaluator {
public:
  /// The program must have all its globals by now; functions may be added later.
  Evaluator(const Language &language, const Program &program);

  /// Runs the next statements of `main` and returns what they print. If they take too long,
  /// returns nothing and undoes their effects.
  std::optional<std::string> run(const Block &statements);

  int64_t valueOf(const Variable &global) const { return memory_[globals_.addresses.at(&global)]; }

private:
  /// An index into `memory_`. The value of a pointer is one, too.
  using Address = int64_t;

  struct Frame {
    const Function *function = nullptr;
    /// The activation of the function in which this one is nested: the static link.
    const Frame *outer = nullptr;
    std::map<const Variable *, Address> addresses{};
  };

  void spend(int64_t fuel);
  int64_t cellsOf(Type type) const;
  Address allocate(Type type);

  void execute(const Block &block, const Frame &frame);
  void execute(const Stmt &stmt, const Frame &frame);
  void executeFor(const Stmt &loop, const Frame &frame);
  void store(const Expr &place, const Expr &value, const Frame &frame);

  Address locate(const Expr &place, const Frame &frame);
  Address locateElement(const Expr &place, const Frame &frame);
  int64_t evaluate(const Expr &expr, const Frame &frame);
  int64_t evaluateCall(const Expr &expr, const Frame &caller);
  int64_t apply(int64_t left, Operator op, int64_t right) const;

  const Language &language_;
  int64_t arrayLength_;
  std::vector<int64_t> memory_;
  Frame globals_;
  std::string output_;
  int64_t fuel_ = 0;
};

} // namespace smith
