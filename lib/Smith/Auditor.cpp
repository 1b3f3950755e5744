#include "Smith/Auditor.h"

namespace smith {

/// Some courses' interpreters have only a kilobyte of memory.
constexpr int DeepestCall = 6;

void Auditor::noteRead(const Value &place) {
  require(written_.contains(&place), "reads what it has not set");
  accesses_.push_back({&place, /*isWrite=*/false});
}

void Auditor::noteWrite(const Value &place) {
  written_.insert(&place);
  accesses_.push_back({&place, /*isWrite=*/true});
}

size_t Auditor::writeCount() const {
  return std::ranges::count_if(accesses_, &Access::isWrite);
}

void Auditor::checkArithmetic(int64_t left, Operator op, int64_t right) const {
  if (op == Operator::Divide || op == Operator::Remainder)
    require(left >= 0 && right > 0, "depends on how a negative quotient is rounded");

  int64_t result = 0;
  bool overflows = (op == Operator::Add && __builtin_add_overflow(left, right, &result)) ||
                   (op == Operator::Subtract && __builtin_sub_overflow(left, right, &result)) ||
                   (op == Operator::Multiply && __builtin_mul_overflow(left, right, &result));
  require(!overflows && -largest_ <= result && result <= largest_, "overflows");
}

void Auditor::enterCall() {
  require(++depth_ <= DeepestCall, "needs much stack");
}

UnorderedOperands::UnorderedOperands(const Auditor *auditor) : auditor_(auditor) {
  if (auditor_)
    first_ = current_ = auditor_->accesses_.size();
}

void UnorderedOperands::endOperand() {
  if (!auditor_)
    return;
  const std::vector<Auditor::Access> &accesses = auditor_->accesses_;
  std::map<const Value *, bool> isWrittenEarlier;
  for (size_t index = first_; index < current_; ++index)
    isWrittenEarlier[accesses[index].place] |= accesses[index].isWrite;

  for (; current_ < accesses.size(); ++current_) {
    auto earlier = isWrittenEarlier.find(accesses[current_].place);
    bool conflicts =
        earlier != isWrittenEarlier.end() && (earlier->second || accesses[current_].isWrite);
    require(!conflicts, "depends on the order of evaluation");
  }
}

} // namespace smith
