// Watches a run for anything that a correct compiler might do in another way than the evaluator.
//
// The evaluator follows pinsc: variables start as zero, arithmetic wraps, and all operands are
// evaluated from left to right. The languages' definitions promise less. An audited program relies
// on none of that, so any compiler that gives another result is wrong.

#pragma once

#include "Smith/Value.h"

#include <map>
#include <set>

namespace smith {

/// Each function throws `UndefinedBehaviour` at a breach.
class Auditor {
public:
  /// No value may be further from zero than `largest`.
  explicit Auditor(int64_t largest) : largest_(largest) {}

  void noteRead(const Value &place);
  void noteWrite(const Value &place);
  void checkArithmetic(int64_t left, Operator op, int64_t right) const;
  void enterCall();
  void leaveCall() { --depth_; }

  size_t writeCount() const;

  void noteValue(const Expr &expr, int64_t value) { values_[&expr] = value; }
  /// The last value that each expression had.
  const std::map<const Expr *, int64_t> &values() const { return values_; }

private:
  friend class UnorderedOperands;

  struct Access {
    const Value *place;
    bool isWrite;
  };

  int64_t largest_;
  int depth_ = 0;
  std::set<const Value *> written_;
  std::vector<Access> accesses_;
  std::map<const Expr *, int64_t> values_;
};

/// Checks that the order of some operands makes no difference: none writes what another one uses.
/// With a null auditor it does nothing.
class UnorderedOperands {
public:
  explicit UnorderedOperands(const Auditor *auditor);

  /// To be called after each operand.
  void endOperand();

private:
  const Auditor *auditor_;
  /// The accesses of the earlier operands lie between these positions.
  size_t first_ = 0;
  size_t current_ = 0;
};

} // namespace smith
