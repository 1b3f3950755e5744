// What the names of a program stand for, and where its variables live.

#pragma once

#include "Explore/Json.h"
#include "pins/CodeGen/Frames.h"

#include "llvm/ADT/DenseMap.h"

namespace pins::explore {

/// The table of declarations, to which the rest of the page's data refers by number.
class Declarations {
public:
  explicit Declarations(const Program &program) : program_(program) {}

  /// These add an entry when they are first asked for it.
  size_t numberOf(const Decl &decl);
  size_t numberOf(const Field &field);

  /// Each occurrence of a name in the source, with the number of its declaration.
  json::Value describeNames();
  json::Value describeFrames(llvm::ArrayRef<Frame> frames);
  json::Value takeTable() { return std::move(table_); }

private:
  size_t add(const void *subject, json::Object entry);
  json::Value spellType(const Type *type) const;

  const Program &program_;
  llvm::DenseMap<const void *, size_t> numbers_;
  json::Array table_;
};

} // namespace pins::explore
