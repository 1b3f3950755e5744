#include "Symbol.h"

#include "Basic/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace pins::lsp {

static Symbol::Kind kindOf(const Decl &decl) {
  using enum Symbol::Kind;
  if (llvm::isa<ModuleDecl>(decl))
    return Module;
  if (llvm::isa<FunDecl>(decl))
    return Function;
  const auto *variable = llvm::dyn_cast<VarDecl>(&decl);
  if (!variable)
    return Type;
  if (variable->isParameter())
    return Parameter;
  return variable->role == VarRole::Variable && variable->access == Access::ReadOnly ? Constant
                                                                                     : Variable;
}

Symbol Symbol::of(const Decl &decl) {
  const auto *variable = llvm::dyn_cast<VarDecl>(&decl);
  bool isCaptured = variable && variable->isCaptured;
  return {kindOf(decl), latin1ToUtf8(decl.name.text()), decl.name.span, &decl, decl.type,
          isCaptured};
}

Symbol Symbol::of(const Field &field) {
  return {Kind::Field, latin1ToUtf8(field.name), field.nameSpan, nullptr, field.type};
}

std::string describe(const Type *type, const TypeNotation &notation) {
  return type && type->kind != TypeKind::Error ? latin1ToUtf8(spell(type, notation)) : "?";
}

/// The parameter's mode: "in ", "out " or "in out ". Empty for a plain value parameter.
static std::string describeMode(const VarDecl &parameter) {
  if (parameter.access == Access::ReadWrite)
    return parameter.role == VarRole::ReferenceParameter ? "in out " : "";
  return parameter.access == Access::ReadOnly ? "in " : "out ";
}

std::vector<std::string> describeParameters(const FunDecl &function, const TypeNotation &notation) {
  std::vector<std::string> parameters;
  for (const VarDecl *parameter : function.parameters) {
    // The parameters of a library function have no names.
    std::string name = latin1ToUtf8(parameter->name.text());
    parameters.push_back((name.empty() ? "" : describeMode(*parameter) + name + " : ") +
                         describe(parameter->type, notation));
  }
  return parameters;
}

static std::string describeHeader(const FunDecl &function, const TypeNotation &notation) {
  std::string header = "(" + llvm::join(describeParameters(function, notation), ", ") + ")";
  const Type *result = function.resultType();
  return result && result->isVoid() ? header : header + " : " + describe(result, notation);
}

std::string describe(const Symbol &symbol, const TypeNotation &notation) {
  std::string start =
      (symbol.decl ? describeKind(*symbol.decl).str() : "field") + " " + symbol.name;
  switch (symbol.kind) {
  case Symbol::Kind::Module:
    return start;
  case Symbol::Kind::Function:
    return start + describeHeader(*llvm::cast<FunDecl>(symbol.decl), notation);
  case Symbol::Kind::Type: {
    const auto *named = llvm::dyn_cast_if_present<NamedType>(symbol.type);
    return start + " = " + describe(named ? named->target : symbol.type, notation);
  }
  default:
    return start + " : " + describe(symbol.type, notation);
  }
}

} // namespace pins::lsp
