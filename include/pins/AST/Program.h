// The root of the tree, and the owner of every node, type and name in it.

#pragma once

#include "pins/AST/Decl.h"
#include "pins/AST/Expr.h"
#include "pins/AST/Type.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Allocator.h"

#include <vector>

namespace pins {

/// A name whose declaration a syntax error may have swallowed, so that nobody should miss it.
struct LostName {
  const Identifier *identifier;
  /// The start of the top-level declaration that it was local to, or 0 if it may be global.
  Offset within;
};

/// Where names stand in the source, and what they mean. It is made before checking, which rewrites
/// parts of the tree and drops some that have mistakes.
struct NameTable {
  struct Entry {
    Span span;
    const Decl *decl;
  };
  /// Each name that declares or refers to something, but for the names of fields. A call of an
  /// overloaded name has the first routine of that name.
  std::vector<Entry> occurrences;
  /// For each declaration, the text in which its name may be used. Inner scopes come after the
  /// outer ones whose names they hide. Those of `Program::predeclared` are visible everywhere.
  std::vector<Entry> scopes;
};

class Program {
public:
  /// The top-level declarations, in source order. Modules stand after those that they import.
  std::vector<Decl *> decls;
  /// What the language declares in a scope around the program.
  std::vector<Decl *> predeclared;
  /// Functions that the program uses, and that neither it nor the run-time library defines.
  std::vector<const FunDecl *> externals;
  std::vector<LostName> lostNames;
  /// The function that execution starts at, if there is one. Its parameters start as zero.
  const FunDecl *entry = nullptr;
  /// Otherwise the exit status is 0.
  bool entryGivesStatus = false;
  /// The program must be linked with the C library.
  bool needsCLibrary = false;
  /// What follows a module's name in the name of its import file.
  llvm::StringRef importFileExtension;
  TypeNotation notation;
  /// Only with `FrontendOptions::keepsNames`.
  NameTable names;

  /// Makes a node from its span and its fields, in the order of their declaration.
  template <typename NodeType, typename... Fields>
  NodeType *make(Span span, Fields &&...fields) {
    return new (arena_.Allocate<NodeType>())
        NodeType{typename NodeType::Header(span), std::forward<Fields>(fields)...};
  }

  template <typename DeclType, typename... Fields>
  DeclType *makeDecl(Span span, Name name, Fields &&...fields) {
    auto *decl = make<DeclType>(span, std::forward<Fields>(fields)...);
    decl->name = name;
    return decl;
  }

  template <typename TypeClass, typename... Arguments>
  TypeClass *makeType(Arguments... arguments) {
    return new (arena_.Allocate<TypeClass>()) TypeClass(arguments...);
  }

  /// Copies a list into the arena.
  template <typename List>
  auto save(const List &items) {
    return llvm::ArrayRef(items).copy(arena_);
  }
  llvm::StringRef saveText(llvm::StringRef text) { return text.copy(arena_); }

  const Identifier *intern(llvm::StringRef text);

private:
  llvm::BumpPtrAllocator arena_;
  llvm::StringMap<Identifier, llvm::BumpPtrAllocator> identifiers_;
};

} // namespace pins
