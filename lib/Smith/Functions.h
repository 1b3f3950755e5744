// Makes random functions: their declarations, the functions nested in them, and their bodies.

#pragma once

#include "Smith/Scope.h"

#include <set>

namespace smith {

class Functions {
public:
  explicit Functions(Context &context) : context_(context), random_(context.random) {}

  /// Makes a *family*: a few top-level functions that call each other. `main` calls the last one.
  std::list<Function> makeFamily(const Scope &globals);

private:
  /// The names that one function has declared so far.
  using Names = std::set<std::string>;

  std::string freshName(const char *prefix);
  std::string chooseName(const char *prefix, const Scope &scope, Names &taken);
  Type parameterType();
  Variable makeParameter(const Function &function, int level);
  void declareFunction(Function &function, Scope &scope);
  const Variable &addLocal(Function &function, Type type, Scope &scope, Names &taken);
  void declareParameters(Function &function, Scope &scope, Names &taken);
  void declareLocals(Function &function, Scope &scope, Names &taken);

  void defineAll(std::list<Function> &functions, Scope &scope);
  void define(Function &function, Scope scope);
  void defineRecurrence(Function &function, Scope scope);
  Block prologue(const Function &function, const Scope &scope);
  Block middle(const Function &function, const Scope &scope);
  Block epilogue(const Function &function, const Scope &scope);

  Context &context_;
  Random &random_;
  int namesMade_ = 0;
  /// How many more nested functions the current family may have.
  int64_t nestedLeft_ = 0;
};

} // namespace smith
