// The library of PROTEUS, and its one rule about names that is not shared.

#include "Languages/Predeclared.h"
#include "Languages/Proteus/Proteus.h"
#include "Sema/NameBinder.h"

#include "llvm/ADT/StringSwitch.h"

namespace pins::proteus {
namespace {

using enum TypeKind;

constexpr auto Library = std::to_array<PredeclaredFunction>({
    {"putInt", {{{Int}}}, Void, &routines::PutIntLine},
    {"putString", {{{String}}}, Void, &routines::PutStringLine},
    {"getInt", {{{Int, /*isPointer=*/true}}}, Void, &routines::GetInt32Word},
    {"getString", {{{String, /*isPointer=*/true}}}, Void, &routines::GetWord},
});

class ProteusBinder : public NameBinder {
public:
  using NameBinder::NameBinder;

private:
  /// A function's scope starts at its `(` (section 3.1 of the definition), so in `fun f(t : t)` the
  /// parameter hides the type.
  void enterFunction(FunDecl &function) override {
    declareParameters(function);
    bindHeaderTypes(function);
  }

  llvm::StringRef helpForMissingName(llvm::StringRef name) override {
    return llvm::StringSwitch<llvm::StringRef>(name)
        .Case("return",
              "there is no 'return': a function's result is the value of its last expression")
        .Cases({"void", "none"}, "the empty type and its one value are both written {}")
        .Cases({"null", "nil", "NULL"}, "a pointer variable that was never assigned serves as null")
        .Cases({"float", "double"}, "the type for fractions is 'real'")
        .Case("integer", "the type for whole numbers is 'int'")
        .Cases({"boolean", "logical"}, "the type for truth values is 'bool'")
        .Cases({"print", "println", "putChar", "putReal", "putBool"},
               "the only output is through putInt and putString")
        .Default("");
  }

  OwnWords ownWords() const override {
    return {.trueValue = "true",
            .falseValue = "false",
            .voidValue = "{}",
            .intType = "int",
            .boolType = "bool",
            .realType = "real",
            .stringType = "string",
            .voidType = "{}"};
  }

  std::string explainHowToDeclare(llvm::StringRef name, Use use) override {
    std::string declaration = "var " + name.str() + " : int;";
    if (use == Use::Type)
      declaration = "typ " + name.str() + " : arr[10] int;";
    if (use == Use::Callee)
      declaration = "fun " + name.str() + "(n : int) : int = n;";
    return "'where' covers only the operand before it, so write: (...) where " + declaration;
  }
};

} // namespace

void bindNames(Program &program, DiagnosticEngine &diagnostics) {
  predeclare(program, Library);
  ProteusBinder(program, diagnostics).bindProgram();
}

} // namespace pins::proteus
