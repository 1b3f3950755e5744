// The memory of a program that stands at a probe, and which variable or heap block lies where.

#pragma once

#include "System/ProbedProcess.h"
#include "pins/AST/Type.h"

#include <deque>
#include <map>

namespace pins::explore {

/// A variable or a heap block.
struct Region {
  uint64_t address = 0;
  uint64_t size = 0;
  /// A variable's name, or "block 1" and so on.
  std::string name;
  bool isHeapBlock = false;
  /// A heap block has no type of its own. It takes that of the pointers to it, and has none until
  /// there is one.
  const Type *type = nullptr;
  /// Is true of a heap block that holds several values of `type`.
  bool isList = false;
  bool isAlive = true;
  /// Tells the region from all others of the run.
  size_t number = 0;
};

class Memory {
public:
  explicit Memory(const ProbedProcess &process) : process_(process) {}

  /// Must be called whenever the program has run on.
  void forgetContents() { pages_.clear(); }
  /// Reads an unsigned integer of up to 8 bytes. Gives nothing where the program has no memory.
  std::optional<uint64_t> read(uint64_t address, uint64_t size = sizeof(uint64_t));
  /// Reads up to a zero byte, but no more than `mostBytes`.
  std::optional<std::string> readText(uint64_t address, size_t mostBytes);

  /// The new region takes the place of any that lay there before.
  Region &add(Region region);
  void remove(const Region &region);
  /// The region that holds `address`, alive or not; otherwise null.
  Region *find(uint64_t address) const;

private:
  const ProbedProcess &process_;
  /// An empty page is one that the program does not have.
  std::map<uint64_t, std::string> pages_;
  std::deque<Region> regions_;
  std::map<uint64_t, Region *> byAddress_;
};

} // namespace pins::explore
