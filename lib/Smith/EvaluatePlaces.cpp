// Evaluates places (l-values), and stores to them.

#include "Smith/Evaluator.h"
#include "Smith/Types.h"

#include <algorithm>
#include <tuple>

namespace smith {

/// The fuel that copying a value costs. A number is free.
int64_t Evaluator::weightOf(const Value &value) {
  auto weight = static_cast<int64_t>(value.text.size() + value.parts.size());
  for (const Value &part : value.parts)
    weight += weightOf(part);
  for (const Value &entry : value.entries)
    weight += weightOf(entry);
  return weight;
}

Value Evaluator::startingValue(Type type) const {
  Value value;
  if (type == Type::Text)
    value.text = language_.startingText;
  if (type == Type::Record)
    for (const Variable &field : program_.fields)
      value.parts.push_back(startingValue(field.type));
  if (int64_t length = lengthOf(type, program_); length > 0)
    value.parts.assign(length, startingValue(itemTypeOf(type)));
  return value;
}

static void markDead(Value &value) {
  value.isDead = true;
  std::ranges::for_each(value.parts, markDead);
  std::ranges::for_each(value.entries, markDead);
}

/// Keeps the variables of a call that has returned, so that no later one gets their addresses.
void Evaluator::retire(Frame &frame) {
  std::ranges::for_each(frame.storage, markDead);
  heap_.splice(heap_.end(), frame.storage);
}

/// Using an entry after its map was assigned to is undefined.
Value &Evaluator::checkAlive(Value &place) {
  if (place.isDead)
    throw Rejection();
  return place;
}

/// The parts of an array or a record stay where they are, since pointers may lead to them.
void Evaluator::overwrite(Value &place, const Value &value) {
  checkAlive(place);
  if (auditor_)
    auditor_->noteWrite(place);
  place.integer = value.integer;
  place.real = value.real;
  place.text = value.text;
  place.target = value.target;
  place.function = value.function;
  place.parts.resize(value.parts.size());
  for (size_t index = 0; index < value.parts.size(); ++index)
    overwrite(place.parts[index], value.parts[index]);

  std::ranges::for_each(place.entries, markDead);
  heap_.splice(heap_.end(), place.entries);
  place.entries = value.entries;
}

static bool isSelection(const Expr &place) {
  return place.kind == ExprKind::Element || place.kind == ExprKind::Field ||
         place.kind == ExprKind::Word;
}

/// For a write, each missing map key is added as soon as it is evaluated. For a read, all
/// subscripts are evaluated before any map or array is looked at.
Value &Evaluator::locate(const Expr &place, Access access, Frame &frame,
                         const std::function<void()> &lastSubscript) {
  std::vector<const Expr *> selections;
  const Expr *whole = &place;
  for (; isSelection(*whole); whole = &whole->operands[0])
    selections.insert(selections.begin(), whole);

  UnorderedOperands operands(auditor_);
  Value *found = &locateRoot(*whole, frame);
  operands.endOperand();
  std::vector<Value> subscripts;
  for (const Expr *selection : selections) {
    bool hasSubscript = selection->kind == ExprKind::Element;
    subscripts.push_back(hasSubscript ? evaluate(selection->operands[1], frame) : Value());
    operands.endOperand();
    if (access == Access::Write)
      found = &select(*found, *selection, subscripts.back(), access);
  }
  if (lastSubscript)
    lastSubscript();
  for (size_t index = 0; access == Access::Read && index < selections.size(); ++index)
    found = &select(*found, *selections[index], subscripts[index], access);
  return *found;
}

Value &Evaluator::locateRoot(const Expr &place, Frame &frame) {
  if (place.kind == ExprKind::Dereference) {
    Value *target = evaluate(place.operands[0], frame).target;
    require(target != nullptr, "follows a null pointer");
    return *target;
  }
  const Frame *owner = &frame;
  while (!owner->places.contains(place.variable))
    owner = owner->outer;
  return *owner->places.at(place.variable);
}

Value &Evaluator::select(Value &whole, const Expr &selection, const Value &subscript,
                         Access access) {
  checkAlive(whole);
  if (selection.kind == ExprKind::Word)
    return whole;
  if (selection.kind == ExprKind::Field)
    return whole.parts[selection.value];
  if (Type type = typeOf(selection.operands[0]); isMap(type))
    return findEntry(whole, type, subscript, access);
  require(static_cast<size_t>(subscript.integer) < whole.parts.size(), "indexes out of range");
  return whole.parts[subscript.integer];
}

Value &Evaluator::findEntry(Value &map, Type type, const Value &key, Access access) {
  spend(static_cast<int64_t>(map.entries.size()));
  auto order = [](const Value &someKey) {
    return std::tie(someKey.integer, someKey.text);
  };
  auto entry = std::ranges::find_if(
      map.entries, [&](const Value &other) { return order(other.parts[0]) >= order(key); });
  if (entry != map.entries.end() && order(entry->parts[0]) == order(key))
    return entry->parts[1];

  Value missing = startingValue(innerTypeOf(type).value_or(Type::Integer));
  spend(weightOf(missing));
  if (access == Access::Read)
    return heap_.emplace_back(missing);
  Value pair = {.parts = {key, missing}};
  return map.entries.insert(entry, std::move(pair))->parts[1];
}

} // namespace smith
