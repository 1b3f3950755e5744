// Declarations, and what a module does when it starts.
// Numbers such as 4.4.6 are paragraphs of abba's definition.

#include "Basic/Text.h"
#include "Languages/Abba/AbbaChecker.h"
#include "pins/AST/Walk.h"

using llvm::cast;
using llvm::dyn_cast;

namespace pins::abba {

using enum TypeKind;

/// The definition is silent on which types can be the keys of a map (3.7).
constexpr TypeKinds KeyTypes{Bool, Char, Int, Real, Text, Pointer};

/// The basic types are those of 3.1-3.5, with the starting values of 4.4.6. Arithmetic is on `int`
/// and `float` (4.5.3), and conditions are `bool` (4.5.2).
static TypeRules typeRules() {
  return {.primitives = {{Void, "null", 0},
                         {Bool, "bool", 1},
                         {Char, "char", 1, false, "a"},
                         {Int, "int", 4, true},
                         {Real, "float", 8},
                         {Text, "string", 8, false, "abba"}},
          .arithmetic = {Int, Real},
          .addressOf = {"&", ""},
          .follow = {"", ".val"},
          .assignmentSymbol = "<-",
          .notEqualSymbol = "#",
          .truthValues = {"FALSE", "TRUE"},
          .definesStartingValues = true};
}

AbbaChecker::AbbaChecker(const CheckerInput &input) : Checker(input, typeRules()) {
  for (Decl *decl : program_.decls)
    modules_[cast<ModuleDecl>(decl)->initializer] = cast<ModuleDecl>(decl);
}

void check(const CheckerInput &input) {
  AbbaChecker checker(input);
  checker.checkProgram();
  if (!input.diagnostics.hasErrors())
    checker.placeCopies();
}

void AbbaChecker::checkFunction(FunDecl &function) {
  effects_.enter(&function);
  if (function.isProgramBody)
    return checkModule(*modules_.at(&function));

  checkStatement(function.body);
  if (function.resultType()->isVoid())
    return;
  // The definition is silent on a function that ends without `return`; pinsc stops the program.
  std::string message =
      "function " + quoted(function.name.text()) + " has reached its end without 'return'";
  Expr *failure =
      typed(*program_.make<FailExpr>(function.span.last(), program_.saveText(message)), voidType());
  function.body = makeBlock(function.body->span, {function.body, failure}, voidType());
}

/// A module's initialiser has the symbol `Name$init` (4.2.7). `Main`'s is the program (4.2.4).
void AbbaChecker::checkModule(ModuleDecl &module) {
  module_ = &module;
  synthesizedTypes_.clear();
  memberNames_.clear();
  for (const Decl *member : module.members())
    memberNames_.insert(member->name.identifier);

  FunDecl &initializer = *module.initializer;
  initializer.symbol = program_.intern((module.name.text() + "$init").str());
  initializer.linkage = module.linkage;
  check(initializer.body);
  if (module.name.text() == MainModule)
    program_.entry = &initializer;
  if (!diagnostics_.hasErrors())
    module.interface = program_.saveText(writeImportFile(module, synthesizedTypes_));
}

Expr *AbbaChecker::checkScopeExpr(ScopeExpr &node) {
  declareAll(node.decls);
  for (Decl *decl : node.decls) {
    if (auto *constant = dyn_cast<VarDecl>(decl);
        constant && constant->typeExpr && !constant->type->is(Int))
      constant->knownValue.reset();
    if (auto *variable = dyn_cast<VarDecl>(decl); variable && variable->initializer)
      checkInitializer(*variable);
    else if (const auto *type = dyn_cast<TypeDecl>(decl))
      checkPointerCycle(*type);
    else if (const auto *routine = dyn_cast<FunDecl>(decl))
      checkOverloads(*routine);
  }
  checkBodies(node.decls);
  effects_.enter(function_);
  checkStatement(node.body);
  return typed(node, voidType());
}

/// A variable's initialiser must have its type (4.4.2). A constant takes its initialiser's (4.6.1).
void AbbaChecker::checkInitializer(VarDecl &variable) {
  Expr *&value = variable.initializer;
  if (auto *list = dyn_cast<ListExpr>(value))
    value = checkListAs(*list, variable.typeExpr ? variable.type : nullptr);
  else
    check(value);
  if (variable.typeExpr) {
    if (Diagnostic *error =
            requireType(value, variable.type, "the first value of " + quoted(variable.name.text())))
      error->note(variable.typeExpr->span, "its type is declared here");
    return;
  }

  const auto *map = llvm::isa<ListExpr>(value) ? value->type->as<ContainerType>() : nullptr;
  if (value->type == pointerTo(voidType()))
    diagnostics_.report(Diag::BadInitializer, value->span, "'null' gives a constant no type");
  else if (!map || !requireKind(KeyTypes, map->key, cast<ListExpr>(value)->items.front()->span,
                                "the key of a map"))
    variable.type = variable.owner ? value->type : makeExportable(value->type, variable);
  checkVariable(variable);
}

/// Returns a type equal to `type` that an import file can write after a constant's name, where the
/// grammar allows only `Name` or `Name pointer` (2.7.4, 2.5.1). So `const c is [1, 2]` exports:
///
///     type c_type is vector [0 ... 1] of int;
///     c : const c_type internal "M.c";
const Type *AbbaChecker::makeExportable(const Type *type, const VarDecl &constant) {
  if (const auto *pointer = dyn_cast<PointerType>(type)) {
    const Type *target = pointer->target;
    return llvm::isa<PrimitiveType, NamedType>(target)
               ? type
               : pointerTo(synthesizeTypeName(target, constant));
  }
  return llvm::isa<PrimitiveType, NamedType>(type) || type->isError()
             ? type
             : synthesizeTypeName(type, constant);
}

/// Declares a fresh name for `type`, derived from that of `constant`, and returns the named type.
const Type *AbbaChecker::synthesizeTypeName(const Type *type, const VarDecl &constant) {
  const Type *spelled = type;
  if (const auto *array = dyn_cast<ArrayType>(type))
    spelled =
        makeArray(makeExportable(array->element, constant), {0, array->length}, constant.span);
  else if (const auto *map = dyn_cast<ContainerType>(type))
    spelled = makeContainer(makeExportable(map->key, constant),
                            makeExportable(map->element, constant), constant.span);
  else
    spelled = makeExportable(type, constant);
  finishTypes();

  std::string name = constant.name.text().str() + "_type";
  while (!memberNames_.insert(program_.intern(name)).second)
    name += "_";
  auto *decl = program_.makeDecl<TypeDecl>({}, {program_.intern(name), {}}, nullptr);
  decl->symbol = program_.intern((module_->name.text() + "." + name).str());
  auto *named = program_.makeType<NamedType>();
  static_cast<Type &>(*named) = *spelled;
  named->kind = Named;
  named->decl = decl;
  named->target = spelled;
  decl->type = named;
  synthesizedTypes_.push_back(decl);
  return named;
}

/// 4.7.3: routines of one name must differ in the number or the types of their parameters.
void AbbaChecker::checkOverloads(const FunDecl &routine) {
  if (routine.linkage == Linkage::C)
    checkCHeading(routine);
  auto haveEqualTypes = [&](const VarDecl *left, const VarDecl *right) {
    return !left->type->isError() && !right->type->isError() && areEqual(left->type, right->type);
  };
  for (FunDecl *later = routine.nextOverload; later && !routine.hasBrokenHeader;
       later = later->nextOverload) {
    if (later->hasBrokenHeader ||
        !llvm::equal(routine.parameters, later->parameters, haveEqualTypes))
      continue;
    diagnostics_.report(Diag::DuplicateName, later->name.span, quoted(later->name.text()), "module")
        .note(routine.name.span, "it is first declared here")
        .help("routines of one name must differ in the number or the types of their parameters");
    later->hasBrokenHeader = true;
  }
}

/// 4.7.11 makes `int`, `float` and `string` compatible with C. The definition is silent on other
/// types; pinsc adds `bool`, `char` and pointers.
void AbbaChecker::checkCHeading(const FunDecl &routine) {
  constexpr TypeKinds KnownToC{Void, Bool, Char, Int, Real, Text, Pointer};
  for (const VarDecl *parameter : routine.parameters)
    if (parameter->role != VarRole::ReferenceParameter)
      if (Diagnostic *error = requireKind(KnownToC, parameter->type, parameter->name.span,
                                          "a value parameter of a C routine"))
        error->help("pass it by reference, with 'in out'");
  requireKind(KnownToC, routine.resultType(), routine.resultExpr->span,
              "the result of a C routine");
}

std::optional<int64_t> AbbaChecker::evaluateBound(const Expr &bound) {
  if (hasEarlierError(bound))
    return std::nullopt;
  // The constants in a bound have no types yet, so only its literals are checked.
  size_t errorsBefore = diagnostics_.errorCount();
  walk(bound, [&](const Node &node, unsigned) {
    const auto *unary = dyn_cast<UnaryExpr>(&node);
    bool isNegated = unary && unary->op == UnaryOp::Negate && llvm::isa<IntLiteral>(unary->operand);
    if (const auto *literal = dyn_cast<IntLiteral>(isNegated ? unary->operand : &node)) {
      IntLiteral copy = *literal;
      checkIntegerRange(copy, isNegated);
    }
    return !isNegated;
  });
  std::optional<int64_t> value = foldInteger(bound);
  if (!value)
    diagnostics_.report(Diag::BadBounds, bound.span,
                        "constant expressions of type 'int' that divide by no zero");
  return diagnostics_.errorCount() == errorsBefore ? value : std::nullopt;
}

/// The definition is silent on the bounds of a vector (2.5.3); pinsc wants constants, in order.
std::optional<Checker::IndexRange> AbbaChecker::evaluateIndices(ArrayTypeExpr &syntax) {
  std::optional<int64_t> first = evaluateBound(*syntax.firstIndex);
  std::optional<int64_t> last = evaluateBound(*syntax.length);
  if (!first || !last)
    return std::nullopt;
  if (*first <= *last)
    return IndexRange{*first, static_cast<uint64_t>(*last - *first + 1)};
  diagnostics_.report(Diag::BadBounds, syntax.firstIndex->span.through(syntax.length->span),
                      "in rising order, but these are " + std::to_string(*first) + " and " +
                          std::to_string(*last));
  return std::nullopt;
}

void AbbaChecker::checkTypeExpr(const TypeExpr &type) {
  if (const auto *map = dyn_cast<ContainerTypeExpr>(&type); map && map->key)
    requireKind(KeyTypes, map->key->type, map->key->span, "the key of a map");
}

/// 4.4.4 lets a record point at its own type. The definition is silent on `type P is P pointer`;
/// pinsc refuses it, since implicit dereferencing would never reach a value.
void AbbaChecker::checkPointerCycle(const TypeDecl &decl) {
  llvm::SmallDenseSet<const Type *> chain;
  for (const auto *pointer = decl.type->as<PointerType>(); pointer;
       pointer = pointer->target->as<PointerType>()) {
    if (!chain.insert(pointer).second)
      diagnostics_.report(Diag::TypeCycle, decl.name.span, quoted(decl.name.text()))
          .help("a pointer must lead to something other than a pointer in the end");
    if (!visitedPointerTypes_.insert(pointer).second)
      return;
  }
}

} // namespace pins::abba
