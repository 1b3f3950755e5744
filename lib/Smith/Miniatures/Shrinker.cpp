#include "Smith/Miniatures/Shrinker.h"

#include "Smith/Miniatures/Editing.h"
#include "Smith/Nodes.h"
#include "Smith/Types.h"

#include <utility>

namespace smith {
namespace {

bool isCondition(const Expr &expr) {
  return expr.kind == ExprKind::Not ||
         (expr.kind == ExprKind::Binary && expr.op >= Operator::Equal && expr.op <= Operator::Or);
}

bool isInteger(const Expr &expr) {
  return !isCondition(expr) && typeOf(expr) == Type::Integer;
}

/// Makes the edit with a given number, in a copy of a miniature. Edits that remove most come first.
class Editor {
public:
  Editor(const Miniature &original, const Language &language, size_t number)
      : program_(copyOf(*original.program)), language_(language), remaining_(number + 1) {
    copyValues(original);
  }

  /// Returns nothing if there are fewer edits than that.
  std::optional<Program> run() && {
    replaceMain();
    forEachFunction(program_, [this](Function &function) { clearFunction(function); });
    forEachFunction(program_, [this](Function &function) { returnAssignedValue(function); });
    forEachValue([this](Expr &expr) { foldCall(expr); });
    forEachBlock(program_, [this](Block &block) { halve(block); });
    forEachValue([this](Expr &expr) { replaceByOperand(expr); });
    forEachBlock(program_, [this](Block &block) { removeStatement(block); });
    forEachValue([this](Expr &expr) { replaceByConstant(expr); });
    forEachFunction(program_, [this](Function &function) { removeParameter(function); });
    return remaining_ == 0 ? std::optional(std::move(program_)) : std::nullopt;
  }

private:
  /// Counts one possible edit, and tells whether it is the one to make.
  bool isNext() {
    if (remaining_ == 0)
      return false;
    --remaining_;
    return remaining_ == 0;
  }

  size_t fewestParameters() const { return language_.needsParameter ? 1 : 0; }

  /// The copy has the same shape as the original, so their expressions pair up in order.
  void copyValues(const Miniature &original) {
    std::vector<const Expr *> originals;
    forEachExpr(*original.program, [&](Expr &expr) { originals.push_back(&expr); });
    auto counterpart = originals.begin();
    forEachExpr(program_, [&](Expr &expr) {
      if (auto known = original.values.find(*counterpart++); known != original.values.end())
        values_[&expr] = known->second;
    });
  }

  /// Skips the expressions that stand for a place, and so cannot be replaced by a value.
  void forEachValue(const std::function<void(Expr &)> &visit) {
    std::set<const Expr *> places;
    forEachBlock(program_, [&](Block &block) {
      for (const Stmt &stmt : block)
        if (stmt.kind == StmtKind::Assign)
          places.insert(&stmt.operands.front());
    });
    forEachExpr(program_, [&](Expr &expr) {
      if (expr.kind == ExprKind::AddressOf || expr.kind == ExprKind::AssignThen)
        places.insert(&expr.operands.front());
      if (remaining_ > 0 && !places.contains(&expr))
        visit(expr);
    });
  }

  /// Keeping the value that it had keeps the rest of the run as it was.
  Expr lastValueOf(const Expr &expr) const {
    auto known = values_.find(&expr);
    return constant(known != values_.end() && known->second >= 0 ? known->second : 1);
  }

  std::set<const Variable *> namedVariables() {
    std::set<const Variable *> named;
    forEachExpr(program_, [&](Expr &expr) { named.insert(expr.variable); });
    return named;
  }

  /// An earlier function becomes `main`, if it needs no argument. None calls a later one.
  void replaceMain() {
    std::list<Function> &functions = program_.functions;
    std::set<const Variable *> named = namedVariables();
    for (auto function = functions.begin(); std::next(function) != functions.end(); ++function) {
      const std::list<Variable> &parameters = function->parameters;
      bool needsArguments = parameters.size() > fewestParameters() ||
                            (!parameters.empty() && named.contains(&parameters.front()));
      if (!needsArguments && isNext()) {
        function->name = "main";
        functions.erase(std::next(function), functions.end());
        return;
      }
    }
  }

  /// `x = value; result` becomes `value`.
  void returnAssignedValue(Function &function) {
    if (function.body.empty() || function.body.back().kind != StmtKind::Assign || !isNext())
      return;
    function.result = function.body.back().operands[1];
    function.body.pop_back();
  }

  void clearFunction(Function &function) {
    if (!isNext())
      return;
    function.result = lastValueOf(function.result);
    function.body.clear();
  }

  void foldCall(Expr &expr) {
    if (expr.kind == ExprKind::Call && isNext())
      expr = lastValueOf(expr);
  }

  void replaceByOperand(Expr &expr) {
    for (Expr &operand : expr.operands) {
      bool fits = isCondition(expr) ? isCondition(operand) : isInteger(expr) && isInteger(operand);
      if (fits && isNext()) {
        expr = Expr(operand);
        return;
      }
    }
  }

  void replaceByConstant(Expr &expr) {
    if (!isInteger(expr))
      return;
    for (const Expr &replacement : {lastValueOf(expr), constant(1), constant(2), constant(0)})
      if (isNext())
        expr = replacement;
  }

  void halve(Block &block) {
    constexpr size_t ShortestHalved = 4;
    auto middle = block.begin() + std::ssize(block) / 2;
    if (block.size() >= ShortestHalved && isNext())
      block.erase(middle, block.end());
    else if (block.size() >= ShortestHalved && isNext())
      block.erase(block.begin(), middle);
  }

  /// A statement goes, or gives way to one of its branches. Later ones go first, as they may need
  /// what earlier ones set.
  void removeStatement(Block &block) {
    for (ptrdiff_t index = std::ssize(block) - 1; index >= 0; --index) {
      for (const Block &replacement : {Block(), block[index].body, block[index].otherwise}) {
        if (isNext()) {
          block.insert(block.erase(block.begin() + index), replacement.begin(), replacement.end());
          return;
        }
      }
    }
  }

  void removeParameter(Function &function) {
    if (function.parameters.size() <= fewestParameters())
      return;
    std::set<const Variable *> named = namedVariables();
    auto parameter = function.parameters.begin();
    for (ptrdiff_t position = 0; parameter != function.parameters.end(); ++position, ++parameter) {
      if (named.contains(&*parameter) || !isNext())
        continue;
      function.parameters.erase(parameter);
      forEachExpr(program_, [&](Expr &expr) {
        if (expr.callee == &function)
          expr.operands.erase(expr.operands.begin() + position);
      });
      return;
    }
  }

  Program program_;
  const Language &language_;
  size_t remaining_;
  std::map<const Expr *, int64_t> values_;
};

/// Every accepted edit lowers this, so shrinking ends. A constant counts for less than a variable.
std::pair<size_t, size_t> sizeOf(const Miniature &miniature) {
  size_t nodes = 0;
  forEachExpr(*miniature.program,
              [&](Expr &expr) { nodes += expr.kind == ExprKind::Constant ? 1 : 2; });
  return {nodes, miniature.text(/*mostLines=*/SIZE_MAX).size()};
}

} // namespace

Shrinker::Shrinker(Miniature start, const Rules &rules) : best_(std::move(start)), rules_(rules) {}

std::vector<Miniature> Shrinker::propose(size_t most) {
  refused_.insert(proposed_.begin(), proposed_.end());
  proposed_.clear();
  proposedEdits_.clear();
  std::vector<Miniature> candidates;
  while (candidates.size() < most) {
    size_t edit = nextEdit_++;
    std::optional<Program> edited = Editor(best_, rules_.language, edit).run();
    if (!edited && !std::exchange(hasShrunkInThisRound_, false))
      break;
    if (!edited) {
      nextEdit_ = 0;
      continue;
    }
    std::optional<Miniature> candidate = makeMiniature(std::move(*edited), rules_);
    if (!candidate || sizeOf(*candidate) >= sizeOf(best_) ||
        refused_.contains(candidate->declarations))
      continue;
    proposedEdits_.push_back(edit);
    proposed_.push_back(candidate->declarations);
    candidates.push_back(std::move(*candidate));
  }
  return candidates;
}

void Shrinker::accept(Miniature candidate, size_t position) {
  best_ = std::move(candidate);
  nextEdit_ = proposedEdits_[position];
  hasShrunkInThisRound_ = true;
  proposed_.resize(position);
}

} // namespace smith
