// An interpreter for the program model, which works out what a program must print.
//
// Each step uses up *fuel*, and random code that runs out of fuel is rejected as too slow.

#pragma once

#include "Smith/Auditor.h"
#include "Smith/Value.h"

#include <functional>
#include <map>
#include <optional>

namespace smith {

class Evaluator {
public:
  /// The program must have all its globals by now; functions may be added later.
  Evaluator(const Language &language, const Program &program);

  /// Runs the next statements of `main` and returns what they print.
  std::string run(const Block &statements);
  /// Like `run`, for random statements. If they run out of fuel, or do one of the few undefined
  /// things that the generator cannot foresee, this undoes their effects and returns nothing.
  std::optional<std::string> tryToRun(const Block &statements);
  /// The value of `expr` at the top level. Nothing if it runs out of `fuel`, or if the auditor
  /// objects; then the evaluator is of no further use.
  std::optional<int64_t> tryToAudit(const Expr &expr, Auditor &auditor, int64_t fuel);

  int64_t valueOf(const Variable &global) const { return globals_.places.at(&global)->integer; }
  /// Whether a global has grown so large that copying it takes much fuel.
  bool isHeavy(const Variable &global) const;

private:
  /// Thrown to give up on the statements of `tryToRun`.
  struct Rejection {};

  struct Frame {
    const Function *function = nullptr;
    /// The activation of the function in which this one is nested: the static link.
    const Frame *outer = nullptr;
    const Frame *caller = nullptr;
    /// The address of each variable. It points into `storage`, except for a reference parameter.
    std::map<const Variable *, Value *> places{};
    std::list<Value> storage{};

    void declare(const Variable &variable, Value value) {
      places[&variable] = &storage.emplace_back(std::move(value));
    }
  };

  /// A missing key of a map is added only for writing.
  enum class Access : uint8_t { Read, Write };

  // Evaluator.cpp: statements.
  std::string runWithFuel(const Block &statements, int64_t fuel);
  void spend(int64_t fuel);
  void execute(const Block &block, Frame &frame);
  void execute(const Stmt &stmt, Frame &frame);
  void executeFor(const Stmt &loop, Frame &frame);
  void executeForEach(const Stmt &loop, Frame &frame);
  void executeWithItem(const Block &body, const Variable &item, Value value, Frame &frame);
  void print(const Expr &line, Frame &frame);
  void store(const Expr &place, const Expr &value, Frame &frame);
  void setByte(const Expr &byte, const Expr &code, Frame &frame);

  // EvaluatePlaces.cpp
  static int64_t weightOf(const Value &value);
  Value startingValue(Type type) const;
  void overwrite(Value &place, const Value &value);
  /// Finds the storage that the l-value `place` denotes. `lastSubscript`, which evaluates the index
  /// of a `Byte`, is called after the subscripts in `place` itself have been evaluated.
  Value &locate(const Expr &place, Access access, Frame &frame,
                const std::function<void()> &lastSubscript = nullptr);
  Value &locateRoot(const Expr &place, Frame &frame);
  Value &select(Value &whole, const Expr &selection, const Value &subscript, Access access);
  Value &findEntry(Value &map, Type type, const Value &key, Access access);
  void retire(Frame &frame);
  static Value &checkAlive(Value &place);

  // EvaluateExpressions.cpp
  Value evaluate(const Expr &expr, Frame &frame);
  Value evaluateByKind(const Expr &expr, Frame &frame);
  int64_t integer(const Expr &expr, Frame &frame) { return evaluate(expr, frame).integer; }
  Value evaluateUnary(const Expr &expr, const Value &operand) const;
  Value evaluateBinary(const Expr &expr, Frame &frame);
  Value evaluateByte(const Expr &expr, Frame &frame);
  Value evaluateCall(const Expr &expr, Frame &caller);
  Value evaluateCallOfValue(const Expr &expr, Frame &caller);
  Value enter(Frame &frame);
  Value enterAudited(Frame &frame);
  const Frame *findActivation(const Function &callee, const Frame &caller,
                              const Frame *Frame::*link) const;

  const Language &language_;
  const Program &program_;
  Frame globals_;
  /// Heap blocks, dead map entries, and the values that reads of missing keys returned. No global
  /// is a pointer, so all of them are unreachable once a run is over.
  std::list<Value> heap_;
  std::string output_;
  int64_t fuel_ = 0;
  /// Null except in `tryToAudit`.
  Auditor *auditor_ = nullptr;
};

} // namespace smith
