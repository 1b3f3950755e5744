// In PREV'25 functions are values, and those without a body are external.

#include "Languages/Prev25/Prev25.h"
#include "Sema/NameBinder.h"

#include "llvm/ADT/StringSwitch.h"

namespace pins::prev25 {
namespace {

class Prev25Binder : public NameBinder {
public:
  using NameBinder::NameBinder;

  void listExternals() {
    for (const FunDecl *function : unknownFunctions_)
      if (function->isUsed)
        program_.externals.push_back(function);
  }

private:
  bool canBeUsedAs(const Decl &decl, Use use) const override {
    return llvm::isa<TypeDecl>(decl) == (use == Use::Type);
  }

  void enterFunction(FunDecl &function) override {
    NameBinder::enterFunction(function);
    if (function.body)
      return;
    function.routine = libraryRoutine(function.name.text(), function.parameters.size());
    if (!function.routine)
      unknownFunctions_.push_back(&function);
  }

  llvm::StringRef declarationOfLibraryFunction(llvm::StringRef name) override {
    return libraryDeclaration(name);
  }

  llvm::StringRef helpForMissingName(llvm::StringRef name) override {
    return llvm::StringSwitch<llvm::StringRef>(name)
        .Cases({"break", "continue"},
               "a loop ends only when its condition is false, or at a 'return'")
        .Cases({"nil", "NULL", "nullptr"}, "the pointer to nothing is 'null'")
        .Case("none", "to do nothing, leave the branch or the loop's body empty")
        .Cases({"string", "String"}, "a string has the type '^char'")
        .Case("boolean", "the type for truth values is 'bool'")
        .Cases({"integer", "long", "float", "double"}, "the only type for numbers is 'int'")
        .Cases({"print", "println", "putInt", "putChar"},
               "output goes through putint, putchar and puts, which the program must declare")
        .Default("");
  }

  OwnWords ownWords() const override {
    return {.trueValue = "true",
            .falseValue = "false",
            .nullValue = "null",
            .intType = "int",
            .boolType = "bool",
            .stringType = "^char",
            .voidType = "void"};
  }

  llvm::StringRef translateFunction(llvm::StringRef name) const override {
    return llvm::StringSwitch<llvm::StringRef>(name)
        .Case("putInt", "putint")
        .Case("putChar", "putchar")
        .Case("getInt", "getint")
        .Case("getChar", "getchar")
        .Default("");
  }

  std::string explainHowToDeclare(llvm::StringRef name, Use use) override {
    if (use == Use::Type)
      return "the built-in types are 'int', 'char', 'bool' and 'void'; define others as in: typ " +
             name.str() + " = [10]int";
    if (use == Use::Callee)
      return "define it, as in: fun " + name.str() + "(n : int) : int = return n";
    return "define it at the top level or in a 'let', as in: var " + name.str() + " : int";
  }

  std::vector<const FunDecl *> unknownFunctions_;
};

} // namespace

void bindNames(Program &program, DiagnosticEngine &diagnostics) {
  Prev25Binder binder(program, diagnostics);
  binder.bindProgram();
  binder.listExternals();
}

} // namespace pins::prev25
