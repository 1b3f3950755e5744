// Every name in a program, with the symbol that it stands for.

#pragma once

#include "Analysis.h"
#include "Symbol.h"

#include "llvm/ADT/DenseMap.h"

#include <map>

namespace pins::lsp {

struct Occurrence {
  Span span;
  const Symbol *symbol;

  bool isDeclaration() const { return span == symbol->span; }
};

/// The front end's table of names, together with the fields and the chosen overloads, which only
/// the typed tree knows.
class NameIndex {
public:
  explicit NameIndex(const Analysis &analysis);

  /// In source order.
  llvm::ArrayRef<Occurrence> occurrences() const { return occurrences_; }
  /// The name that `cursor` touches, or null.
  const Occurrence *at(Offset cursor) const;
  const Symbol *symbolOf(const Decl &decl) const;
  /// In source order, the declaration included.
  std::vector<Span> spansOf(const Symbol &symbol) const;

private:
  void readTypedNode(const Node &node);
  void readClosingName(const Decl &decl);
  Symbol &intern(const Decl &decl);
  Symbol &intern(const Field &field);
  void addUse(Span span, const Decl *decl);

  const Analysis &analysis_;
  /// Keyed by the offset of the name in the declaration.
  std::map<Offset, Symbol> declared_;
  std::map<llvm::StringRef, Symbol> predeclared_;
  /// The overload that the checker chose for each call, keyed by the end offset of the called name.
  llvm::DenseMap<Offset, const Decl *> chosenOverloads_;
  std::vector<Occurrence> occurrences_;
};

} // namespace pins::lsp
