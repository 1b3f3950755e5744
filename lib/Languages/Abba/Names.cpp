// abba's names: modules and their members, overloads, and visibility from a declaration onward.

#include "Basic/Text.h"
#include "Languages/Abba/Abba.h"
#include "Languages/Abba/Builtins.h"
#include "Sema/Constants.h"
#include "Sema/NameBinder.h"
#include "Sema/Spelling.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using llvm::cast;
using llvm::dyn_cast;
using llvm::isa;

namespace pins::abba {
namespace {

class AbbaBinder : public NameBinder {
public:
  using NameBinder::NameBinder;

private:
  void bindTopLevel() override {
    for (Decl *decl : program_.decls) {
      module_ = cast<ModuleDecl>(decl);
      topLevelStart_ = decl->span.begin;
      scopes_.enter();
      declareModuleNames();
      bindDeclarations(cast<ScopeExpr>(*module_->initializer->body));
      scopes_.leave();
    }
  }

  void declareModuleNames() {
    scopes_.add(*module_);
    visibleModules_ = {{module_->name.identifier, module_}};
    llvm::SetVector<const ModuleDecl *> importers;
    importers.insert(module_);
    for (size_t index = 0; index < importers.size(); ++index) {
      for (const ModuleDecl::Import &import : importers[index]->imports) {
        if (!import.module) {
          // The failed import has been reported, so uses of its name must raise no more errors.
          program_.lostNames.push_back({import.name.identifier, topLevelStart_});
          continue;
        }
        if (visibleModules_.try_emplace(import.name.identifier, import.module).second)
          scopes_.add(*import.module);
        else if (index == 0)
          reportDuplicate(import.name, {}, "list of imports");
        // An import file also sees its indirect imports, since a constant's type may come from one.
        if (module_->origin != ModuleDecl::Origin::Source)
          importers.insert(import.module);
      }
    }
  }

  void bind(Node &node) override {
    if (auto *scope = dyn_cast<ScopeExpr>(&node))
      return bindDeclarations(*scope);
    if (auto *loop = dyn_cast<ForEachExpr>(&node))
      return bindLoop(*loop);
    if (auto *call = dyn_cast<CallExpr>(&node))
      return bindAnyCall(*call);
    if (auto *field = dyn_cast<FieldExpr>(&node); field && bindMember(*field, Use::Value))
      return;
    if (auto *type = dyn_cast<NamedTypeExpr>(&node); type && type->module.identifier)
      return bindQualifiedType(*type);
    if (auto *pointer = dyn_cast<PointerTypeExpr>(&node); pointer && bindToLaterType(*pointer))
      return;
    if (auto *name = dyn_cast<NameExpr>(&node); !name || !name->decl)
      NameBinder::bind(node);
  }

  /// Routines are visible throughout their module, and all else from the end of its declaration.
  void bindDeclarations(ScopeExpr &scope) {
    scopes_.enter();
    llvm::DenseMap<const Identifier *, TypeDecl *> laterTypes;
    for (Decl *decl : scope.decls) {
      if (auto *routine = dyn_cast<FunDecl>(decl))
        declareRoutine(*routine);
      else if (auto *type = dyn_cast<TypeDecl>(decl))
        laterTypes.try_emplace(type->name.identifier, type);
    }

    auto rest = scope.decls;
    while (!rest.empty()) {
      // The names of `a, b : T` share one span, and become visible together.
      auto group =
          rest.take_while([&](const Decl *decl) { return decl->span == rest.front()->span; });
      rest = rest.drop_front(group.size());
      if (isa<FunDecl>(group.front()))
        continue;
      laterTypes_ = isa<TypeDecl>(group.front()) ? &laterTypes : nullptr;
      bind(*group.front());
      laterTypes_ = nullptr;
      for (Decl *decl : group)
        declareData(*decl);
    }

    for (Decl *decl : scope.decls)
      if (isa<FunDecl>(decl))
        bind(*decl);
    llvm::SaveAndRestore inBody(function_, function_ ? function_ : module_->initializer);
    bind(*scope.body);
    scopes_.leave();
  }

  void declareData(Decl &decl) {
    declare(decl, "scope");
    auto *constant = dyn_cast<VarDecl>(&decl);
    if (constant && !constant->typeExpr && constant->initializer)
      constant->knownValue = foldInteger(*constant->initializer, 32);
    if (!function_)
      addMember(decl, "");
  }

  void declareRoutine(FunDecl &routine) {
    const Identifier *name = routine.name.identifier;
    if (!name)
      return;
    Overloads &overloads = overloads_[{module_, name}];
    if (overloads.last)
      overloads.last->nextOverload = &routine;
    else
      declare(routine, "scope");
    overloads.last = &routine;
    addMember(routine, "." + std::to_string(++overloads.count));
  }

  void addMember(Decl &decl, const std::string &suffix) {
    members_.try_emplace({module_, decl.name.identifier}, &decl);
    decl.linkage = module_->linkage;
    // Other modules may use any member of a module but `Main`, so none is reported as unused.
    decl.isUsed |= module_->name.text() != MainModule;
    if (!decl.symbol)
      decl.symbol = program_.intern((module_->name.text() + "." + decl.name.text() + suffix).str());
  }

  /// In a type declaration, `T pointer` may name that type itself or a later one of its list.
  bool bindToLaterType(PointerTypeExpr &pointer) {
    auto *target = dyn_cast<NamedTypeExpr>(pointer.target);
    if (!laterTypes_ || !target || target->module.identifier)
      return false;
    target->decl = laterTypes_->lookup(target->name.identifier);
    if (target->decl)
      target->decl->isUsed = true;
    return target->decl != nullptr;
  }

  void bindLoop(ForEachExpr &loop) {
    bind(*loop.source);
    if (loop.last)
      bind(*loop.last);
    scopes_.enter();
    declare(*loop.variable, "scope");
    bind(*loop.body);
    scopes_.leave();
  }

  void bindAnyCall(CallExpr &call) {
    auto *name = dyn_cast<NameExpr>(call.callee);
    auto *qualified = dyn_cast<FieldExpr>(call.callee);
    if (name && !findBuiltin(name->identifier->text))
      name->decl = resolve({name->identifier, name->span}, Use::Callee);
    else if (!name && !(qualified && bindMember(*qualified, Use::Callee)))
      bind(*call.callee);
    for (Expr *argument : call.arguments)
      bind(*argument);
  }

  /// Returns whether `field` has the form `Module.name`.
  bool bindMember(FieldExpr &field, Use use) {
    auto *name = dyn_cast<NameExpr>(field.record);
    auto *module =
        name ? llvm::dyn_cast_if_present<ModuleDecl>(scopes_.lookUp(*name->identifier).decl)
             : nullptr;
    if (!module)
      return false;
    name->decl = module;
    field.member = resolveMember(*module, field.name, use);
    return true;
  }

  void bindQualifiedType(NamedTypeExpr &type) {
    // In an import file, `M.T` means the module `M` even if a member is named `M` too: the file may
    // have no other way to name that type.
    const Decl *module = module_->origin == ModuleDecl::Origin::Source
                             ? nullptr
                             : visibleModules_.lookup(type.module.identifier);
    if (!module)
      module = resolve(type.module, Use::Module);
    if (module)
      type.decl = llvm::cast_if_present<TypeDecl>(
          resolveMember(*cast<ModuleDecl>(module), type.name, Use::Type));
  }

  Decl *resolveMember(const ModuleDecl &module, Name name, Use use) {
    Decl *member = members_.lookup({&module, name.identifier});
    if (member && canBeUsedAs(*member, use)) {
      member->isUsed = true;
      return member;
    }
    if (member)
      reportWrongKind(name, *member, use);
    else if (name.identifier && llvm::none_of(program_.lostNames, [&](LostName lost) {
               return lost.identifier == name.identifier;
             }))
      reportMissingMember(module, name);
    return nullptr;
  }

  void reportMissingMember(const ModuleDecl &module, Name name) {
    Diagnostic &error = diagnostics_.report(Diag::NoSuchMember, name.span,
                                            quoted(module.name.text()), quoted(name.text()));
    SpellingGuess guess(name.text());
    for (const Decl *member : module.members().take_front(1000))
      guess.offer(member->name.text());
    if (!guess.best().empty())
      error.guess("did you mean " + quoted(guess.best()) + "?", {{name.span, guess.best().str()}});
  }

  llvm::StringRef helpForMissingName(llvm::StringRef name) override {
    return llvm::StringSwitch<llvm::StringRef>(name)
        .Cases({"true", "false", "True", "False"}, "the truth values are TRUE and FALSE")
        .Cases({"nil", "NULL", "nullptr"}, "the pointer to nothing is 'null'")
        .Case("break", "a loop is left with 'exit'")
        .Cases({"integer", "long"}, "the type for whole numbers is 'int'")
        .Cases({"double", "real"}, "the type for fractions is 'float'")
        .Case("boolean", "the type for truth values is 'bool'")
        .Cases({"write", "writeln", "printf"}, "output goes through print and println")
        .Case("length", "the length of a string, a vector or a stack is len(x)")
        .Cases({"endif", "endloop", "fi", "od"},
               "a branch ends with 'end if;' and a loop with 'end loop;'")
        .Cases({"repeat", "until"}, "such a loop is written: loop ... exit condition; end loop;")
        .Case("array", "an array is declared as: type Name is vector [1 ... 10] of int;")
        .Case("new", "an object is made with malloc(p)")
        .Default("");
  }

  OwnWords ownWords() const override {
    return {.trueValue = "TRUE",
            .falseValue = "FALSE",
            .nullValue = "null",
            .intType = "int",
            .boolType = "bool",
            .realType = "float",
            .stringType = "string"};
  }

  llvm::StringRef translateFunction(llvm::StringRef name) const override {
    return llvm::StringSwitch<llvm::StringRef>(name)
        .Case("break", "exit")
        .Case("pass", "eval 0")
        .CasesLower({"write", "print"}, "print")
        .CasesLower({"writeln", "println"}, "println")
        .CasesLower({"length", "strlen", "size"}, "len")
        .Case("new", "malloc")
        .Cases({"dispose", "delete"}, "free")
        .Default("");
  }

  std::string explainHowToDeclare(llvm::StringRef name, Use use) override {
    if (use == Use::Module)
      return "if it is a module, import it: import " + name.str() + ";";
    return "declare it before this use; a name from another module is written Module.name, after "
           "'import Module;'";
  }

  struct Overloads {
    FunDecl *last = nullptr;
    unsigned count = 0;
  };
  using MemberKey = std::pair<const ModuleDecl *, const Identifier *>;

  ModuleDecl *module_ = nullptr;
  llvm::DenseMap<const Identifier *, const ModuleDecl *> visibleModules_;
  llvm::DenseMap<MemberKey, Decl *> members_;
  llvm::DenseMap<MemberKey, Overloads> overloads_;
  const llvm::DenseMap<const Identifier *, TypeDecl *> *laterTypes_ = nullptr;
};

} // namespace

void bindNames(Program &program, DiagnosticEngine &diagnostics) {
  AbbaBinder(program, diagnostics).bindProgram();
}

/// A variable is visible only after its declaration. A type may be named earlier, behind a pointer.
Span visibilityOf(const Decl &decl, Span scope) {
  return isa<VarDecl>(decl) ? Span{decl.span.end + 1, scope.end} : scope;
}

} // namespace pins::abba
