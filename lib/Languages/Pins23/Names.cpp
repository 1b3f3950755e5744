// The library of PINS'23, and its one rule about names that is not shared.

#include "Basic/Text.h"
#include "Languages/Pins23/Pins23.h"
#include "Languages/Predeclared.h"
#include "Sema/NameBinder.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/StringSwitch.h"

namespace pins::pins23 {
namespace {

using enum TypeKind;

constexpr auto Library = std::to_array<PredeclaredFunction>({
    {"print_int", {{{Int}}}, Int, &routines::PutIntLine},
    {"print_str", {{{String}}}, String, &routines::PutQuotedLine},
    {"print_log", {{{Bool}}}, Bool, &routines::PutTruthLine},
    {"seed", {{{Int}}}, Int, &routines::JavaSeed},
    {"rand_int", {{{Int}, {Int}}}, Int, &routines::JavaRandom},
});

llvm::StringRef helpForForeignName(llvm::StringRef name) {
  return llvm::StringSwitch<llvm::StringRef>(name)
      .Case("return", "there is no 'return': a function's result is the value of its body")
      .Case("int", "the type for numbers is 'integer'")
      .Cases({"bool", "boolean"}, "the type for truth values is 'logical'")
      .Cases({"str", "char"}, "the type for text is 'string'")
      .Case("void", "every function has a value: return 0 as an 'integer'")
      .Cases({"print", "println", "printf", "putInt", "putString", "put_int"},
             "output goes through print_int, print_str and print_log")
      .Cases({"getInt", "getString", "get_int"}, "programs cannot read input")
      .Default("");
}

class Pins23Binder : public NameBinder {
public:
  using NameBinder::NameBinder;

private:
  /// In `fun f(t : t) : t`, the definition (section 3, "Scopes") makes the parameter hide the type.
  /// Like most compilers of the course, pinsc looks the type up outside the function, but it warns.
  void enterFunction(FunDecl &function) override {
    NameBinder::enterFunction(function);
    llvm::SmallDenseSet<const Identifier *> typeNames;
    auto collect = [&](const Node &node, unsigned) {
      if (const auto *named = llvm::dyn_cast<NamedTypeExpr>(&node); named && named->decl)
        typeNames.insert(named->name.identifier);
      return true;
    };
    for (const VarDecl *parameter : function.parameters)
      walk(*parameter->typeExpr, collect);
    walk(*function.resultExpr, collect);

    for (const VarDecl *parameter : function.parameters)
      if (typeNames.contains(parameter->name.identifier))
        diagnostics_
            .report(Diag::ParameterHidesType, parameter->name.span, quoted(parameter->name.text()))
            .help("give the parameter another name");
  }

  llvm::StringRef helpForMissingName(llvm::StringRef name) override {
    return helpForForeignName(name);
  }

  OwnWords ownWords() const override {
    return {.trueValue = "true",
            .falseValue = "false",
            .intType = "integer",
            .boolType = "logical",
            .stringType = "string",
            .voidType = "integer"};
  }

  std::string explainHowToDeclare(llvm::StringRef name, Use use) override {
    if (use == Use::Type)
      return "the built-in types are 'integer', 'logical' and 'string'; define others as in: typ " +
             name.str() + " : arr[10] integer";
    if (use == Use::Callee)
      return "define it, as in: fun " + name.str() + "(n : integer) : integer = ...";
    return "define it at the top level or in a 'where', as in: var " + name.str() + " : integer";
  }
};

} // namespace

void bindNames(Program &program, DiagnosticEngine &diagnostics) {
  predeclare(program, Library);
  Pins23Binder(program, diagnostics).bindProgram();
}

} // namespace pins::pins23
