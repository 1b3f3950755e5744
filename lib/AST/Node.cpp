#include "pins/AST/Program.h"

#include <array>

namespace pins {

llvm::StringRef nameOf(NodeKind kind) {
  static constexpr std::array Names{
#define NODE(Name) #Name,
#include "pins/AST/Nodes.def"
  };
  return Names[static_cast<size_t>(kind)];
}

llvm::StringRef describeKind(const Decl &decl) {
  if (const auto *variable = llvm::dyn_cast<VarDecl>(&decl)) {
    if (variable->isParameter())
      return "parameter";
    return variable->role == VarRole::Variable && variable->access == Access::ReadOnly ? "constant"
                                                                                       : "variable";
  }
  if (llvm::isa<ModuleDecl>(decl))
    return "module";
  return llvm::isa<TypeDecl>(decl) ? "type" : "function";
}

llvm::ArrayRef<Decl *> ModuleDecl::members() const {
  return llvm::cast<ScopeExpr>(initializer->body)->decls;
}

const Identifier *Program::intern(llvm::StringRef text) {
  auto [entry, isNew] = identifiers_.try_emplace(text);
  if (isNew)
    entry->second = {entry->first(), identifiers_.size() - 1};
  return &entry->second;
}

} // namespace pins
