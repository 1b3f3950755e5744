// PINS'21 binds names by the shared rules. This file only adds help for undeclared names, such as
// those that beginners bring from other languages.

#include "Languages/Pins21/Pins21.h"
#include "Sema/NameBinder.h"

#include "llvm/ADT/StringSwitch.h"

namespace pins::pins21 {
namespace {

llvm::StringRef helpForForeignName(llvm::StringRef name) {
  return llvm::StringSwitch<llvm::StringRef>(name)
      .Case("return",
            "there is no 'return': a function's result is the value of its last statement")
      .Cases({"break", "continue"}, "a loop ends only when its condition is 0")
      .Cases({"true", "false", "bool", "boolean"},
             "truth values are of type 'int': 1 is true and 0 is false")
      .Cases({"null", "NULL", "nullptr"}, "the pointer to nothing is 'nil'")
      .Cases({"integer", "long", "Int", "float", "double"}, "the only type for numbers is 'int'")
      .Cases({"string", "String"}, "there are no strings; use an array of 'char'")
      .Cases({"print", "println", "printf", "putString", "putStr"},
             "output goes through putChar and putInt, which the program must declare")
      .Cases({"putint", "putchar", "getint", "getchar"},
             "the library's names are putInt, putChar, getInt and getChar")
      .Cases({"malloc", "free"},
             "memory comes from 'new bytes' and goes back through 'del pointer'")
      .Default("");
}

class Pins21Binder : public NameBinder {
public:
  using NameBinder::NameBinder;

private:
  llvm::StringRef declarationOfLibraryFunction(llvm::StringRef name) override {
    return libraryDeclaration(name);
  }

  llvm::StringRef helpForMissingName(llvm::StringRef name) override {
    return helpForForeignName(name);
  }

  OwnWords ownWords() const override {
    return {.trueValue = "1",
            .falseValue = "0",
            .nullValue = "nil",
            .voidValue = "none",
            .intType = "int",
            .boolType = "int",
            .voidType = "void"};
  }

  llvm::StringRef translateFunction(llvm::StringRef name) const override {
    return llvm::StringSwitch<llvm::StringRef>(name)
        .Case("malloc", "new ")
        .Case("free", "del ")
        .Case("putint", "putInt")
        .Case("putchar", "putChar")
        .Case("getint", "getInt")
        .Case("getchar", "getChar")
        .Default("");
  }

  std::string explainHowToDeclare(llvm::StringRef name, Use use) override {
    if (use == Use::Type)
      return "the built-in types are 'int', 'char' and 'void'; declare others as in: typ " +
             name.str() + " = [10]int;";
    if (use == Use::Callee)
      return "declare it, as in: fun " + name.str() + "(n : int) : int = ...;";
    return "declare it at the top level or in a 'where', as in: var " + name.str() + " : int;";
  }
};

} // namespace

void bindNames(Program &program, DiagnosticEngine &diagnostics) {
  Pins21Binder(program, diagnostics).bindProgram();
}

} // namespace pins::pins21
