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

void RunState::leave() {
  for (const Variable &variable : llvm::make_second_range(stack.back().variables))
    if (variable.region)
      variable.region->isAlive = false;
  frames_.erase(stack.back().frame);
  stack.pop_back();
}

void RunState::addVariable(const VarDecl &decl, Span scope, uint64_t address) {
  Variable &variable = (decl.owner ? stack.back().variables : globals)[&decl];
  // A loop enters the same scope again and again.
  if (variable.region && variable.address == address)
    return;
  if (variable.region)
    variable.region->isAlive = false;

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
