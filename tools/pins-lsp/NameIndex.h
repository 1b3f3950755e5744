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

/// Types, fields and the choice among overloads come from the typed tree. The places of the names
/// come from the written one, which still has them all.
class NameIndex {
public:
  explicit NameIndex(const Analysis &analysis);

  /// In source order.
  llvm::ArrayRef<Occurrence> occurrences() const { return occurrences_; }
  /// The name that `cursor` touches, or null.
  const Occurrence *at(Offset cursor) const;
  /// The symbol of a declaration in either tree.
  const Symbol *symbolOf(const Decl &decl) const;
  /// In source order, the declaration included.
  std::vector<Span> spansOf(const Symbol &symbol) const;

private:
  void readTypedNode(const Node &node);
  void readWrittenNode(const Node &node);
  void readDeclaration(const Decl &decl);
  void readClosingName(const Decl &decl);
  void findCaptures();
  Symbol &intern(const Decl &decl);
  Symbol &intern(const Field &field);
  void addUse(Span span, const Decl *decl);

  const Analysis &analysis_;
  /// By the start of the declared name, which is the same in both trees.
  std::map<Offset, Symbol> declared_;
  std::map<llvm::StringRef, Symbol> predeclared_;
  /// By the end of the name in the call.
  llvm::DenseMap<Offset, const Decl *> chosenOverloads_;
  llvm::DenseMap<const Identifier *, const Decl *> modules_;
  std::vector<Occurrence> occurrences_;
};

} // namespace pins::lsp
