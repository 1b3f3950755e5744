// Name binding: links each use of a name to its declaration.

#pragma once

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
  /// Help for a name that people expect the language to have; empty for any other.
  virtual llvm::StringRef helpForMissingName(llvm::StringRef name) = 0;
  /// In a language whose programs must declare the library: how to declare `name`, if it is in it.
  virtual llvm::StringRef declarationOfLibraryFunction(llvm::StringRef /*name*/) { return ""; }

  /// Says how to declare a name, when there is nothing better to say.
  virtual std::string explainHowToDeclare(llvm::StringRef name, Use use) = 0;

  void declare(Decl &decl, llvm::StringRef where);
  Decl *resolve(Name name, Use use);
  void reportDuplicate(Name name, Span earlier, llvm::StringRef where);
  void reportWrongKind(Name name, const Decl &decl, Use use);
  void bindHeaderTypes(FunDecl &function);
  void declareParameters(FunDecl &function);

  Program &program_;
  DiagnosticEngine &diagnostics_;
  Scopes scopes_;
  /// The function that owns what is declared now.
  FunDecl *function_ = nullptr;
  Offset topLevelStart_ = 0;

private:
  struct UndeclaredUse {
    Name name;
    Use use;
    /// A visible declaration with a similar name.
    const Decl *similar;
    /// The start of the top-level declaration that the first use is in.
    Offset within;
    /// The uses for which the same guess holds.
    std::vector<Span> uses;
  };

  void bindScope(ScopeExpr &scope);
  void bindFunction(FunDecl &function);
  void bindCall(CallExpr &call);
  void bindChain(BinaryExpr &last);
  void checkFieldNames(const RecordTypeExpr &record);
  // NameErrors.cpp
  void noteUndeclared(Name name, Use use);
  const Decl *findSimilar(Name name, Use use);
  bool explainUndeclared(Diagnostic &error, Name name, Use use);
  void suggestSimilar(Diagnostic &error, const UndeclaredUse &undeclared);
  void reportUndeclared();
  void reportUnused();

  std::vector<const Decl *> allDecls_;
  /// Reported at the end, when it is known whether some other scope declares them.
  std::vector<UndeclaredUse> undeclared_;
  llvm::DenseMap<std::pair<const Identifier *, const Decl *>, size_t> alreadyMissed_;
  /// Bounds the search for similar names, which would otherwise be quadratic.
  size_t comparisonsLeft_ = 2'000'000;
};

} // namespace pins
