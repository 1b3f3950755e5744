#include "Explore/Values.h"

#include "Explore/Limits.h"
#include "Explore/Pointers.h"
#include "Explore/Scalars.h"

#include "llvm/ADT/StringExtras.h"

namespace pins::explore {
namespace {

// The offsets in the structs of runtime/values/layouts.h.
constexpr uint64_t DepthOfStack = 24;
constexpr uint64_t ItemsOfStack = 40;
constexpr uint64_t CountOfMap = 32;
constexpr uint64_t EntriesOfMap = 56;
constexpr uint64_t ValueOfEntry = 8;

constexpr llvm::StringRef Unreadable = "?";

/// The stack and the heap lie far above this, and the numbers of most programs far below.
constexpr uint64_t SmallestLikelyAddress = uint64_t{1} << 32;

json::Value labelled(std::string label, json::Value value) {
  return json::Array{std::move(label), std::move(value)};
}

} // namespace

json::Value ValueReader::read(uint64_t address, const Type &type) {
  partsLeft_ = limits::PartsOfValue;
  return readPart(address, type);
}

json::Value ValueReader::readBlock(const Region &block) {
  if (!block.type)
    return "";
  if (!block.isList)
    return read(block.address, *block.type);
  partsLeft_ = limits::PartsOfValue;
  return readElements(block.address, *block.type, block.size / block.type->size, /*first=*/0);
}

json::Value ValueReader::readResult(uint64_t word, const Type &type) {
  return type.isAggregate() ? read(word, type) : describeWord(word, type);
}

json::Value ValueReader::readPart(uint64_t address, const Type &type) {
  if (const auto *array = type.as<ArrayType>())
    return readElements(address, *array->element, array->length, array->firstIndex);
  if (const auto *record = type.as<RecordType>())
    return readRecord(address, *record);
  if (type.isVoid())
    return "";
  std::optional<uint64_t> word = memory_.read(address, type.size);
  if (!word)
    return Unreadable;
  if (const auto *container = type.as<ContainerType>())
    return container->key ? readMap(*word, *container) : readStack(*word, *container);
  return describeWord(*word, type);
}

json::Value ValueReader::readCompound(llvm::StringRef kind, uint64_t count,
                                      PartReader readLabelledPart) {
  json::Array parts;
  while (parts.size() < std::min<uint64_t>(count, limits::PartsOfCompound) && partsLeft_ > 0) {
    --partsLeft_;
    parts.push_back(readLabelledPart(parts.size()));
  }
  uint64_t more = count - parts.size();
  return json::Object{{"kind", kind}, {"parts", std::move(parts)}, {"more", more}};
}

json::Value ValueReader::readElements(uint64_t address, const Type &element, uint64_t count,
                                      int64_t first) {
  return readCompound("array", count, [&](uint64_t position) {
    return labelled(std::to_string(first + static_cast<int64_t>(position)),
                    readPart(address + position * element.size, element));
  });
}

json::Value ValueReader::readRecord(uint64_t address, const RecordType &record) {
  return readCompound(
      record.isUnion ? "union" : "record", record.fields.size(), [&](uint64_t position) {
        const Field &field = record.fields[position];
        return labelled(printable(field.name), readPart(address + field.offset, *field.type));
      });
}

json::Value ValueReader::readStack(uint64_t stack, const ContainerType &type) {
  uint64_t depth = stack == 0 ? 0 : memory_.read(stack + DepthOfStack).value_or(0);
  return readCompound("stack", depth, [&](uint64_t fromTop) {
    uint64_t item = stack + ItemsOfStack + (depth - 1 - fromTop) * type.element->size;
    return labelled(fromTop == 0 ? "top" : "", readPart(item, *type.element));
  });
}

json::Value ValueReader::readMap(uint64_t map, const ContainerType &type) {
  uint64_t count = map == 0 ? 0 : memory_.read(map + CountOfMap).value_or(0);
  return readCompound("map", count, [&](uint64_t position) {
    uint64_t entries = memory_.read(map + EntriesOfMap).value_or(0);
    uint64_t entry = memory_.read(entries + position * sizeof(uint64_t)).value_or(0);
    return labelled(spellWord(memory_.read(entry, type.key->size).value_or(0), *type.key),
                    readPart(entry + ValueOfEntry, *type.element));
  });
}

json::Value ValueReader::describeWord(uint64_t word, const Type &type) {
  if (const auto *pointer = type.as<PointerType>())
    return describePointer(word, *pointer->target);
  // In a language without records, a node of a list keeps the address of the next in an integer.
  if (type.is(TypeKind::Int) && word >= SmallestLikelyAddress && memory_.find(word))
    return describePointer(word, type);
  return spellWord(word, type);
}

std::optional<std::string> ValueReader::readString(uint64_t address) {
  std::optional<std::string> text = memory_.readText(address, limits::StringBytes + 1);
  if (!text)
    return std::nullopt;
  return spellString(llvm::StringRef(*text).take_front(limits::StringBytes)) +
         (text->size() > limits::StringBytes ? "..." : "");
}

std::string ValueReader::spellWord(uint64_t word, const Type &type) {
  if (type.is(TypeKind::String) || type.is(TypeKind::Text))
    return word == 0 ? spellString("") : readString(word).value_or(Unreadable.str());
  if (llvm::isa<PrimitiveType>(type.underlying))
    return spellScalar(word, type);
  if (auto function = functions_.find(word); function != functions_.end())
    return "function " + function->second;
  return word == 0 ? "nil" : "0x" + llvm::utohexstr(word, /*LowerCase=*/true);
}

json::Value ValueReader::describePointer(uint64_t address, const Type &target) {
  Region *region = memory_.find(address);
  if (!region)
    return describeStrayPointer(address, target);
  if (!region->isAlive)
    return json::Object{{"kind", "dangling"}, {"text", region->name}};
  if (region->isHeapBlock) {
    inferType(*region, address, target);
    reachedBlocks_.insert(region);
  }
  Pointee pointee = findPointee(*region, address, target);
  return json::Object{{"kind", "pointer"}, {"key", pointee.key}, {"text", pointee.text}};
}

/// Such a pointer is nil, or was made from a number, or points at a string constant or into C.
json::Value ValueReader::describeStrayPointer(uint64_t address, const Type &target) {
  if (address == 0)
    return "nil";
  if (target.is(TypeKind::Char) && target.size == 1)
    if (std::optional<std::string> text = readString(address))
      return "\u2192 " + *text;
  // In a language without records, a node of a tree keeps its number in a pointer.
  if (!memory_.read(address, 1))
    return std::to_string(static_cast<int64_t>(address));
  return "address 0x" + llvm::utohexstr(address, /*LowerCase=*/true);
}

} // namespace pins::explore
