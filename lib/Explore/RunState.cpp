#include "Explore/RunState.h"

#include "AST/Places.h"

namespace pins::explore {

Activation &RunState::enter(uint64_t frame, uint64_t link) {
  Activation activation{.number = callCount_++, .frame = frame};
  if (auto target = frames_.find(link); target != frames_.end())
    activation.linkTarget = target->second;
  if (frame != 0)
    frames_[frame] = stack.size();
  return stack.emplace_back(std::move(activation));
}

/// The storage that a variable has only referred to, such as an entry of a map, outlives it.
void RunState::endLifeOf(const VarDecl &decl, const Variable &variable) {
  if (!variable.region)
    return;
  variable.region->isAlive = false;
  if (isIndirect(decl))
    memory.remove(*variable.region);
}

void RunState::leave() {
  for (const auto &[decl, variable] : stack.back().variables)
    endLifeOf(*decl, variable);
  frames_.erase(stack.back().frame);
  stack.pop_back();
}

void RunState::addVariable(const VarDecl &decl, Span scope, uint64_t address) {
  Variable &variable = (decl.owner ? stack.back().variables : globals)[&decl];
  // A loop enters the same scope again and again.
  if (variable.region && variable.address == address)
    return;
  endLifeOf(decl, variable);

  variable = {address, scope};
  const Region *other = memory.find(address);
  if (!isIndirect(decl) || !other || !other->isAlive)
    variable.region = &memory.add({.address = address,
                                   .size = decl.type->size,
                                   .name = printable(decl.name.text()),
                                   .type = decl.type});
}

void RunState::addBlock(uint64_t address, uint64_t size) {
  if (address == 0)
    return;
  const Region &block = memory.add({.address = address,
                                    .size = size,
                                    .name = "block " + std::to_string(++blockCount_),
                                    .isHeapBlock = true});
  heap[block.number] = &block;
}

void RunState::deleteBlock(uint64_t address) {
  Region *block = memory.find(address);
  if (!block || !block->isHeapBlock || block->address != address)
    return;
  block->isAlive = false;
  heap.erase(block->number);
}

} // namespace pins::explore
