#include "AST/Modules.h"

#include "llvm/ADT/SetVector.h"

namespace pins {

std::vector<const ModuleDecl *> importClosureOf(const ModuleDecl &module) {
  llvm::SetVector<const ModuleDecl *, std::vector<const ModuleDecl *>> found;
  found.insert(&module);
  for (size_t index = 0; index < found.size(); ++index)
    for (const ModuleDecl::Import &import : found[index]->imports)
      found.insert(import.module);
  return found.takeVector();
}

std::vector<const ModuleDecl *> modulesReachedFromEntry(const Program &program) {
  for (const Decl *decl : program.decls) {
    const auto *module = llvm::dyn_cast<ModuleDecl>(decl);
    if (module && program.entry && module->initializer == program.entry)
      return importClosureOf(*module);
  }
  return {};
}

} // namespace pins
