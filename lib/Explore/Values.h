// Reads the values of a running program by their types, and keeps a bounded part of each.

#pragma once

#include "Explore/Json.h"
#include "Explore/Memory.h"

#include "llvm/ADT/SetVector.h"

namespace pins::explore {

/// The names of the functions that the program has used as values, by their addresses.
using FunctionNames = std::map<uint64_t, std::string>;

/// Serves one step, during which the memory does not change.
class ValueReader {
public:
  ValueReader(Memory &memory, const FunctionNames &functions)
      : memory_(memory), functions_(functions) {}

  json::Value read(uint64_t address, const Type &type);
  json::Value readBlock(const Region &block);
  /// `word` is the value itself or, for an aggregate, its address.
  json::Value readResult(uint64_t word, const Type &type);
  json::Value describePointer(uint64_t address, const Type &target);

  /// The live heap blocks that the values so far point at, in the order in which they were met.
  llvm::SetVector<const Region *> &reachedBlocks() { return reachedBlocks_; }

private:
  /// Gives the label and the value of the part at a position.
  using PartReader = llvm::function_ref<json::Value(uint64_t position)>;

  json::Value readPart(uint64_t address, const Type &type);
  json::Value readCompound(llvm::StringRef kind, uint64_t count, PartReader readLabelledPart);
  json::Value readElements(uint64_t address, const Type &element, uint64_t count, int64_t first);
  json::Value readRecord(uint64_t address, const RecordType &record);
  json::Value readStack(uint64_t stack, const ContainerType &type);
  json::Value readMap(uint64_t map, const ContainerType &type);
  json::Value describeWord(uint64_t word, const Type &type);
  json::Value describeStrayPointer(uint64_t address, const Type &target);
  std::optional<std::string> readString(uint64_t address);
  std::string spellWord(uint64_t word, const Type &type);

  Memory &memory_;
  const FunctionNames &functions_;
  llvm::SetVector<const Region *> reachedBlocks_;
  /// How many more parts of the current value may be read.
  size_t partsLeft_ = 0;
};

} // namespace pins::explore
