#include "Explore/Snapshots.h"

#include "Explore/Limits.h"

#include <set>

namespace pins::explore {

size_t Snapshots::Pool::numberOf(json::Value item) {
  auto [entry, isNew] = numbers.try_emplace(serialize(item), items.size());
  if (isNew) {
    items.push_back(std::move(item));
    bytes += entry->getKeyLength();
  }
  return entry->second;
}

/// The positions of the activations to keep: both ends of the stack, and all that their static
/// links lead to, so that every arrow has its frame.
static std::set<size_t> chooseActivations(const std::vector<Activation> &stack) {
  std::set<size_t> chosen;
  auto chooseWithLinks = [&](size_t first) {
    std::optional<size_t> position = first;
    while (position && chosen.insert(*position).second)
      position = stack[*position].linkTarget;
  };
  for (size_t i = 0; i < std::min(stack.size(), limits::OutermostCalls); ++i)
    chooseWithLinks(i);
  for (size_t i = 0; i < std::min(stack.size(), limits::InnermostCalls); ++i)
    chooseWithLinks(stack.size() - 1 - i);
  return chosen;
}

Snapshot Snapshots::take(const Type *resultType, uint64_t result) {
  ValueReader reader(state_.memory, state_.functionNames);
  Snapshot snapshot;
  if (resultType && !resultType->isVoid())
    snapshot.result = values_.numberOf(reader.readResult(result, *resultType));
  // From the innermost call outward, since the heap blocks that are met first are kept.
  std::set<size_t> chosen = chooseActivations(state_.stack);
  for (size_t position : llvm::reverse(chosen)) {
    const Activation &activation = state_.stack[position];
    snapshot.stack.emplace_back(activation.number,
                                listVariables(activation.variables, activation.span, reader));
  }
  std::ranges::reverse(snapshot.stack);
  snapshot.globals = listVariables(state_.globals, /*position=*/{}, reader);
  snapshot.heap = listHeap(reader);
  return snapshot;
}

/// A loop may enter a scope again. Its variables then have no values until their initialisers have
/// run.
static bool hasValue(const VarDecl &decl, const Variable &variable, Span position) {
  if (!decl.owner || decl.isParameter())
    return true;
  Offset begin = decl.initializer ? std::max(decl.name.span.end, decl.initializer->span.end)
                                  : variable.scope.begin;
  return begin <= position.begin && position.end <= variable.scope.end;
}

/// `position` is the step at which the owner of the variables stands.
size_t Snapshots::listVariables(const Variables &variables, Span position, ValueReader &reader) {
  json::Array entries;
  size_t more = 0;
  for (const auto &[decl, variable] : variables) {
    if (!hasValue(*decl, variable, position))
      continue;
    if (entries.size() == limits::Variables) {
      ++more;
      continue;
    }
    bool isAlias = !variable.region && decl->role == VarRole::ReferenceParameter;
    json::Value value = isAlias ? reader.describePointer(variable.address, *decl->type)
                                : reader.read(variable.address, *decl->type);
    json::Object entry{{"variable", declarations_.numberOf(*decl)},
                       {"value", values_.numberOf(std::move(value))}};
    if (variable.region)
      entry["key"] = std::to_string(variable.region->number);
    entries.push_back(std::move(entry));
  }
  return lists_.numberOf(json::Object{{"entries", std::move(entries)}, {"more", more}});
}

/// Keeps the blocks that are nearest to the variables. If there is room left, the newest of those
/// that nothing points at follow.
size_t Snapshots::listHeap(ValueReader &reader) {
  llvm::SetVector<const Region *> &blocks = reader.reachedBlocks();
  auto newest = state_.heap.rbegin();
  json::Array entries;
  while (entries.size() < std::min(state_.heap.size(), limits::HeapBlocks)) {
    while (blocks.size() == entries.size())
      blocks.insert((newest++)->second);
    const Region &block = *blocks[entries.size()];
    entries.push_back(json::Object{{"key", std::to_string(block.number)},
                                   {"name", block.name},
                                   {"size", block.size},
                                   {"value", values_.numberOf(reader.readBlock(block))}});
  }
  size_t more = state_.heap.size() - entries.size();
  return lists_.numberOf(json::Object{{"entries", std::move(entries)}, {"more", more}});
}

} // namespace pins::explore
