// Name binding: links each use of a name to its declaration.

#pragma once

#include "Sema/ForeignNames.h"
#include "Sema/Scopes.h"
#include "pins/AST/Program.h"
#include "pins/Basic/Diagnostic.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

namespace pins {

/// Types, variables and functions share one name space, and a declaration is visible in its whole
/// scope. A language derives from this class for the rules in which it differs.
class NameBinder {
public:
  NameBinder(Program &program, DiagnosticEngine &diagnostics)
      : program_(program), diagnostics_(diagnostics) {}
  virtual ~NameBinder() = default;

  /// Binds the predeclared and the top-level declarations, and reports what is wrong.
  void bindProgram();

protected:
  enum class Use : uint8_t { Type, Value, Callee, Module };

  virtual void bindTopLevel();
  virtual void bind(Node &node);
  virtual bool canBeUsedAs(const Decl &decl, Use use) const;
  /// Binds the types in a function's header, and opens the scope of its parameters.
  virtual void enterFunction(FunDecl &function);
  /// Returns help for an undeclared name that users expect the language to have, or else "".
  virtual llvm::StringRef helpForMissingName(llvm::StringRef name) = 0;
  virtual OwnWords ownWords() const = 0;
  /// What the language calls the function that others call `name`, or else "".
  virtual llvm::StringRef translateFunction(llvm::StringRef /*name*/) const { return ""; }
  /// For a language whose programs must declare the library functions that they use: returns the
  /// declaration of the library function `name`, or "" if there is none.
  virtual llvm::StringRef declarationOfLibraryFunction(llvm::StringRef /*name*/) { return ""; }

  /// Says how to declare a name. This is the help for an undeclared name if no other applies.
  virtual std::string explainHowToDeclare(llvm::StringRef name, Use use) = 0;

  /// Adds `decl` to the innermost scope. `where` names that scope in the error about a duplicate.
  void declare(Decl &decl, llvm::StringRef where);
  Decl *resolve(Name name, Use use);
  void reportDuplicate(Name name, Span earlier, llvm::StringRef where);
  void reportWrongKind(Name name, const Decl &decl, Use use);
  void bindHeaderTypes(FunDecl &function);
  void declareParameters(FunDecl &function);

  Program &program_;
  DiagnosticEngine &diagnostics_;
  Scopes scopes_;
  /// The function that is being bound, or null at the top level.
  FunDecl *function_ = nullptr;
  /// The start of the top-level declaration that is being bound.
  Offset topLevelStart_ = 0;

private:
  struct UndeclaredUse {
    Name name;
    Use use;
    /// A visible declaration with a similar name.
    const Decl *similar;
    /// The start of the top-level declaration that the first use is in.
    Offset within;
    /// What the name means in other languages, in this one's words.
    llvm::StringRef translation;
    /// The uses that the fix replaces: all if there is a translation, and otherwise those at which
    /// `similar` is visible.
    std::vector<Span> uses;
  };

  void bindScope(ScopeExpr &scope);
  void bindFunction(FunDecl &function);
  void bindCall(CallExpr &call);
  void bindChain(BinaryExpr &last);
  void checkFieldNames(const RecordTypeExpr &record);
  // NameErrors.cpp
  void recordUndeclared(Name name, Use use);
  const Decl *findSimilar(Name name, Use use);
  llvm::StringRef translate(llvm::StringRef name, Use use) const;
  void suggestTranslation(Diagnostic &error, const UndeclaredUse &undeclared);
  bool suggestWiderScope(Diagnostic &error, Span use, const Decl &decl);
  bool explainUndeclared(Diagnostic &error, Name name, Use use);
  void suggestSimilar(Diagnostic &error, const UndeclaredUse &undeclared);
  void reportUndeclared();
  void reportUnused();

  std::vector<const Decl *> allDecls_;
  /// Undeclared names are reported at the end, when it is known whether another scope declares
  /// them.
  std::vector<UndeclaredUse> undeclared_;
  /// Maps a name, and for a variable its outermost function, to an index into `undeclared_`.
  llvm::DenseMap<std::pair<const Identifier *, const Decl *>, size_t> undeclaredIndices_;
  /// Bounds the search for similar names, which would otherwise be quadratic.
  size_t comparisonsLeft_ = 2'000'000;
};

} // namespace pins
