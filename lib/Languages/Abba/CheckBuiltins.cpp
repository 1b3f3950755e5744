// The built-in routines. Each call is replaced by calls of the run-time library.
// Numbers such as 4.7.8 are paragraphs of abba's definition.

#include "Basic/Text.h"
#include "Languages/Abba/AbbaChecker.h"

namespace pins::abba {

using enum TypeKind;

Expr *AbbaChecker::callRuntime(Span span, const Routine &routine, llvm::ArrayRef<Expr *> arguments,
                               const Type *result) {
  return typed(*program_.make<CallExpr>(span, nullptr, program_.save(arguments), nullptr, &routine),
               result);
}

Expr *AbbaChecker::placeFromRuntime(Span span, const Routine &routine,
                                    llvm::ArrayRef<Expr *> arguments, const Type *type) {
  Expr *address = callRuntime(span, routine, arguments, pointerTo(type));
  return typed(*program_.make<DerefExpr>(span, address, span, /*isTrusted=*/true), type,
               /*isAddressable=*/true);
}

Expr *AbbaChecker::makeNumber(uint64_t value) {
  return typed(*program_.make<IntLiteral>({}, value), intType());
}

Expr *AbbaChecker::makeTypeInfo(const Type *type) {
  return typed(*program_.make<TypeInfoExpr>({}, type), pointerTo(voidType()));
}

Expr *AbbaChecker::makeAddress(Expr *place) {
  return typed(*program_.make<AddressOfExpr>(place->span, place), pointerTo(place->type));
}

Expr *AbbaChecker::makeBasicTypeCode(const Type *type) {
  return makeNumber(static_cast<uint64_t>(basicTypeOf(type)));
}

Expr *AbbaChecker::makeBlock(Span span, llvm::ArrayRef<Expr *> items, const Type *type) {
  return typed(*program_.make<BlockExpr>(span, program_.save(items)), type);
}

/// Requires an argument that is already checked to be of an `allowed` kind. A pointer is first
/// dereferenced (4.4.5), unless pointers are allowed.
bool AbbaChecker::requireArgument(CallExpr &call, size_t index, const TypeKinds &allowed) {
  Expr *&argument = call.arguments[index];
  if (!allowed.contains(argument->type))
    followPointers(argument);
  std::string what =
      "argument " + std::to_string(index + 1) + " of " + quoted(sourceOf(call.callee->span));
  return !requireKind(allowed, argument->type, argument->span, what) && !argument->type->isError();
}

/// 4.7.8 lists the functions, and 4.7.10 the procedures.
Expr *AbbaChecker::checkBuiltin(CallExpr &call, Builtin builtin) {
  using enum Builtin;
  if (builtin == Print || builtin == Println)
    return checkPrint(call, builtin == Println);
  size_t count = builtin == Push || builtin == Read || builtin == Readln ? 2 : 1;
  if (call.arguments.size() != count) {
    diagnostics_.report(Diag::ArgumentCount, call.span, quoted(sourceOf(call.callee->span)),
                        counted(count, "argument"), call.arguments.size());
    return failed(call);
  }

  Expr *&first = call.arguments.front();
  switch (builtin) {
  case Len:
    return checkLength(call);
  case Ord:
    checkAs(first, primitive(Char), "the argument of 'ord'");
    return typed(*program_.make<CastExpr>(call.span, first), intType());
  case Chr:
    checkAs(first, intType(), "the argument of 'chr'");
    return callRuntime(call.span, routines::CharacterOf, {first}, primitive(Char));
  case IsEmpty:
  case Pop:
    return checkStackOperation(call, builtin);
  case Push:
    return checkPush(call);
  case Malloc:
  case Free:
    return checkAllocation(call, builtin);
  default:
    return checkRead(call, builtin == Read ? routines::ReadValue : routines::ReadLine);
  }
}

/// 4.7.8: `len` takes a string, a vector or a stack.
Expr *AbbaChecker::checkLength(CallExpr &call) {
  Expr *&subject = call.arguments.front();
  check(subject);
  if (!requireArgument(call, 0, {Text, Array, Stack}))
    return failed(call);
  if (const auto *array = subject->type->as<ArrayType>()) {
    auto *length = program_.make<IntLiteral>(call.span, flatten(*array).second);
    checkIntegerRange(*length, /*isNegated=*/false);
    return makeBlock(call.span, {subject, length}, intType());
  }
  return callRuntime(call.span,
                     subject->type->is(Text) ? routines::TextLength : routines::StackDepth,
                     {subject}, intType());
}

/// 4.7.8: `isempty` and `pop` take a stack.
Expr *AbbaChecker::checkStackOperation(CallExpr &call, Builtin builtin) {
  Expr *&stack = call.arguments.front();
  check(stack);
  if (!requireArgument(call, 0, {Stack}))
    return failed(call);
  if (builtin == Builtin::IsEmpty)
    return callRuntime(call.span, routines::StackIsEmpty, {stack}, truthType());

  if (!requireWritable(*stack, Use::Update, "be popped from"))
    return failed(call);
  effects_.noteWrite(*stack);
  const Type *element = stack->type->as<ContainerType>()->element;
  if (element->isAggregate())
    return callRuntime(call.span, routines::StackPopInto, {stack, makeTypeInfo(element)}, element);
  Expr *top =
      placeFromRuntime(call.span, routines::StackPop, {stack, makeTypeInfo(element)}, element);
  top->isAddressable = false;
  return top;
}

/// 4.7.10: `push` takes a stack and a value of its element type.
Expr *AbbaChecker::checkPush(CallExpr &call) {
  Expr *&stack = call.arguments[0];
  check(call.arguments[1]);
  Effects::Moment evaluated = effects_.now();
  check(stack);
  if (!requireArgument(call, 0, {Stack}) || !requireWritable(*stack, Use::Update, "be pushed onto"))
    return failed(call);
  const Type *element = stack->type->as<ContainerType>()->element;
  requireType(call.arguments[1], element, "the pushed value");

  Expr *top =
      placeFromRuntime(call.span, routines::StackPush, {stack, makeTypeInfo(element)}, element);
  auto *assignment =
      program_.make<AssignExpr>(call.span, top, call.arguments[1], /*evaluatesValueFirst=*/true);
  copyIfChanged(assignment->value, evaluated);
  effects_.noteWrite(*stack);
  return typed(*assignment, voidType());
}

/// 4.7.10 and 4.7.12: `malloc` and `free` take a pointer variable, and both assign to it.
Expr *AbbaChecker::checkAllocation(CallExpr &call, Builtin builtin) {
  Expr *&pointer = call.arguments.front();
  checkUnread(pointer);
  bool isMalloc = builtin == Builtin::Malloc;
  if (!requireArgument(call, 0, {Pointer}) ||
      !requireWritable(*pointer, isMalloc ? Use::Write : Use::Update,
                       isMalloc ? "be given a new object" : "be freed"))
    return failed(call);
  effects_.noteWrite(*pointer);

  Expr *typeInfo = makeTypeInfo(pointer->type->as<PointerType>()->target);
  if (!isMalloc) {
    // Freeing the object counts as a write through a pointer.
    effects_.noteWrite(call);
    return callRuntime(call.span, routines::DeleteObject, {makeAddress(pointer), typeInfo},
                       voidType());
  }
  Expr *object = callRuntime(call.span, routines::NewObject, {typeInfo}, pointer->type);
  return typed(*program_.make<AssignExpr>(call.span, pointer, object), voidType());
}

/// 4.7.10. The definition is silent on which types can be printed; pinsc takes the basic ones.
Expr *AbbaChecker::checkPrint(CallExpr &call, bool endsLine) {
  llvm::SmallVector<Expr *> steps;
  auto print = [&](Expr *value) {
    steps.push_back(callRuntime(call.span, routines::PrintValue,
                                {makeBasicTypeCode(value->type), value}, voidType()));
  };
  for (size_t index = 0; index < call.arguments.size(); ++index) {
    check(call.arguments[index]);
    if (requireArgument(call, index, BasicTypes))
      print(call.arguments[index]);
  }
  if (endsLine)
    print(typed(*program_.make<CharLiteral>({}, uint8_t{'\n'}), primitive(Char)));
  return makeBlock(call.span, steps, voidType());
}

/// 4.7.10: `read` and `readln` take a variable and a `bool` for the status. The definition is
/// silent on which types can be read; pinsc takes the basic ones.
Expr *AbbaChecker::checkRead(CallExpr &call, const Routine &routine) {
  checkUnread(call.arguments[0]);
  Effects::Moment evaluated = effects_.now();
  checkUnread(call.arguments[1]);
  // In `read(m[k], ok[f()])`, the address of `m[k]` must stay valid while `f` runs.
  Effects::Interval meanwhile = effects_.since(evaluated);
  bool isValid = true;
  for (size_t index : {0, 1}) {
    isValid &= requireArgument(call, index, index == 0 ? BasicTypes : TypeKinds{Bool}) &&
               requireWritable(*call.arguments[index], Use::Write, "be read into");
    effects_.noteWrite(*call.arguments[index]);
  }
  if (!isValid)
    return failed(call);
  Expr *target = call.arguments[0];
  if (meanwhile.end > meanwhile.begin)
    heldAddresses_.push_back({target, meanwhile, 0});
  return callRuntime(
      call.span, routine,
      {makeBasicTypeCode(target->type), makeAddress(target), makeAddress(call.arguments[1])},
      voidType());
}

} // namespace pins::abba
