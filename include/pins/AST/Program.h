// The root of the tree, and the owner of every node, type and name in it.

#pragma once

#include "pins/AST/Decl.h"
#include "pins/AST/Expr.h"
#include "pins/AST/Type.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Allocator.h"

#include <vector>

namespace pins {

/// A name that may be declared in code which the parser skipped after a syntax error. The name
/// binder does not report its uses as undeclared. Here only the first line gets an error:
///
///     vra count : int;
///     fun main() : int = count;
struct LostName {
  const Identifier *identifier;
  /// The start of the top-level declaration in which uses of the name are not reported, or 0 if the
  /// name may be global and no use is reported.
  Offset within;
};

/// Where names occur in the source and what they refer to, for editors. The table is made before
/// type checking, which rewrites parts of the tree and drops some that have errors.
struct NameTable {
  struct Entry {
    Span span;
    const Decl *decl;
  };
  /// Every declaration and use of a name, except for record fields. Overloads are not resolved yet,
  /// so a call of an overloaded name refers to its first overload.
  std::vector<Entry> occurrences;
  /// For each declaration, the span in which its name is visible. Inner scopes come after the outer
  /// ones that they shadow. The names in `Program::predeclared` are not listed: they are visible
  /// everywhere.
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
  /// Filled by the parser's error recovery, and read by the name binder.
  std::vector<LostName> lostNames;
  /// The function that execution starts at, if there is one. Its parameters start as zero.
  const FunDecl *entry = nullptr;
  /// Whether the result of `entry` is the exit status. If not, the status is 0.
  bool entryGivesStatus = false;
  /// The program must be linked with the C library.
  bool needsCLibrary = false;
  /// The name of a module's import file is the module's name followed by this extension.
  llvm::StringRef importFileExtension;
  TypeNotation notation;
  /// Filled only if `FrontendOptions::keepsNames` is set.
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
