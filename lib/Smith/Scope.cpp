#include "Smith/Scope.h"

namespace smith {

void Scope::hide(const std::string &name) {
  std::erase_if(variables, [&](const Variable *variable) { return variable->name == name; });
  std::erase_if(callees, [&](const Callee &callee) { return callee.function->name == name; });
}

void Scope::declare(const Variable &variable) {
  hide(variable.name);
  variables.push_back(&variable);
}

void Scope::declare(const Callee &callee) {
  hide(callee.function->name);
  callees.push_back(callee);
}

std::vector<const Variable *> Scope::readable(Type type) const {
  std::vector<const Variable *> found = variables;
  std::erase_if(found, [&](const Variable *variable) { return variable->type != type; });
  return found;
}

std::vector<const Variable *> Scope::writable(Type type) const {
  std::vector<const Variable *> found = readable(type);
  std::erase_if(found, [](const Variable *variable) { return variable->isReserved; });
  return found;
}

std::vector<Callee> Scope::callable() const {
  std::vector<Callee> found = callees;
  if (!budgetIsPositive)
    std::erase_if(found, [](const Callee &callee) { return !callee.isFinished; });
  return found;
}

std::vector<Callee> Scope::callable(Type result) const {
  std::vector<Callee> found = callable();
  std::erase_if(found, [&](const Callee &callee) { return callee.function->resultType != result; });
  return found;
}

/// The nesting level of the frame that a function's static link points to; 0 if it needs no link.
static int levelNeededBy(const Function &function) {
  return function.isDetached ? 0 : function.parameters.front().level - 1;
}

Scope Scope::outliving(const Variable &holder) const {
  Scope narrowed = *this;
  std::erase_if(narrowed.variables,
                [&](const Variable *variable) { return variable->level > holder.level; });
  std::erase_if(narrowed.callees, [&](const Callee &callee) {
    return levelNeededBy(*callee.function) > holder.level;
  });
  return narrowed;
}

void Scope::detach() {
  std::erase_if(variables, [&](const Variable *variable) {
    return variable->level > 0 && variable->level < level;
  });
  std::erase_if(callees, [](const Callee &callee) { return levelNeededBy(*callee.function) > 0; });
}

} // namespace smith
