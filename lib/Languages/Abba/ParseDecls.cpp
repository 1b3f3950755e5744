// Declarations, types and routines.

#include "Basic/Text.h"
#include "Languages/Abba/AbbaParser.h"

namespace pins::abba {

using enum TokenKind;

AbbaParser::Decls AbbaParser::parseDecls(const ListForm &list,
                                         llvm::function_ref<Decl *(Decls &)> parseOne) {
  Decls all;
  parseDeclList(list, std::nullopt, [&] {
    Decl *last = parseOne(all);
    if (last)
      all.push_back(last);
    return last;
  });
  return all;
}

/// decl = typedecl | variables | constant
Decl *AbbaParser::parseDecl(Decls &earlier) {
  if (at(KwType))
    return parseTypeDeclaration();
  if (at(KwConst))
    return parseConstant();
  if (lookAhead().kind == LeftArrow || lookAhead().kind == LeftParen) {
    if (mayBeOutOfSync())
      suppressErrorHere();
    failExpecting("a declaration")
        .help("statements come after 'begin' in a module, and after 'do' in a 'with'");
    setMayBeOutOfSync(true);
    return nullptr;
  }
  if (lookAhead().kind == KwIs) {
    complain(Diag::MissingToken, current().span, "'type' or 'const'", "before this name");
    fail();
    return nullptr;
  }
  if (atWord("var") && lookAhead().kind == Word) {
    complain(Diag::ForeignConstruct, current().span, vocabulary_.language, "'var'")
        .help("a variable is declared by its name and its type alone",
              {{{current().span.begin, lookAhead().span.begin}, ""}});
    advance();
  }
  return parseVariables(earlier);
}

/// names = NAME { "," NAME }
llvm::SmallVector<Name> AbbaParser::parseNames(llvm::StringRef role) {
  llvm::SmallVector<Name> names;
  do
    names.push_back(parseName(role));
  while (accept(Comma));
  return names;
}

/// variables = names ":" type [ "initially" init ]
Decl *AbbaParser::parseVariables(Decls &earlier) {
  Index first = index();
  llvm::SmallVector<Name> names = parseNames("a variable");
  expect(Colon);
  TypeExpr *type = parseType();
  bool isInitialized = accept(KwInitially);
  if (at(LeftArrow) || at(ColonEqual) || at(Equal)) {
    replaceCurrent(KwInitially, "a variable gets its first value after 'initially'");
    isInitialized = true;
  }
  Expr *initializer = isInitialized ? parseInitializer() : nullptr;
  if (hasFailed()) {
    type = finish<ErrorTypeExpr>(first);
    initializer = nullptr;
  }

  for (Name name : names) {
    auto *variable = program_.makeDecl<VarDecl>(spanFrom(first), name, type);
    variable->initializer = initializer;
    earlier.push_back(variable);
    // In `a, b : T initially e`, `e` is evaluated once: `b` is initialised from `a`.
    if (initializer)
      initializer = program_.make<NameExpr>({}, name.identifier, variable);
  }
  return earlier.pop_back_val();
}

/// constant = "const" NAME "is" init
Decl *AbbaParser::parseConstant() {
  Index first = index();
  expect(KwConst);
  Name name = parseName("a constant");
  if (at(Equal) || at(ColonEqual) || at(LeftArrow))
    replaceCurrent(KwIs, "the name of a constant is followed by 'is'");
  else
    expect(KwIs);
  Expr *initializer = parseInitializer();
  auto *constant = program_.makeDecl<VarDecl>(spanFrom(first), name, nullptr, VarRole::Variable,
                                              Access::ReadOnly);
  constant->initializer = initializer;
  return constant;
}

/// init = expr | "[" exprs "]" | "{" factor ":" expr { "," factor ":" expr } "}"
Expr *AbbaParser::parseInitializer() {
  Index opener = index();
  bool isMap = at(LeftBrace);
  if (!accept(LeftBracket) && !accept(LeftBrace))
    return parseExpr();
  llvm::SmallVector<Expr *> items;
  do {
    if (isMap) {
      items.push_back(parseOperand());
      expect(Colon);
    }
    items.push_back(parseExpr());
  } while (accept(Comma));
  expectClosing(isMap ? RightBrace : RightBracket, opener);
  return finish<ListExpr>(opener, program_.save(items), isMap);
}

/// typedecl = "type" NAME "is" ( type | record | "vector" "[" dimensions | "map" "of" type "," type
///                             | "stack" "of" type )
Decl *AbbaParser::parseTypeDeclaration() {
  Index first = index();
  expect(KwType);
  Name name = parseName("a type");
  if (at(Equal) || at(Colon))
    replaceCurrent(KwIs, "the name of a type is followed by 'is'");
  else
    expect(KwIs);

  Index start = index();
  TypeExpr *definition = nullptr;
  if (at(KwRecord)) {
    definition = parseRecord();
  } else if (accept(KwVector)) {
    expect(LeftBracket);
    definition = parseDimensions(start, /*isInner=*/false);
  } else if (accept(KwMap)) {
    expect(KwOf);
    TypeExpr *key = parseType();
    expect(Comma);
    definition = finish<ContainerTypeExpr>(start, key, parseType());
  } else if (accept(KwStack)) {
    expect(KwOf);
    definition = finish<ContainerTypeExpr>(start, nullptr, parseType());
  } else {
    definition = parseType();
  }
  return program_.makeDecl<TypeDecl>(spanFrom(first), name, definition);
}

/// record = "record" NAME ":" type { ";" NAME ":" type } "end"
TypeExpr *AbbaParser::parseRecord() {
  Index opener = index();
  expect(KwRecord);
  llvm::SmallVector<FieldSyntax> fields;
  do {
    fields.push_back(parseTypedName("a field"));
    if (at(Semicolon) && lookAhead().kind == KwEnd) {
      complain(Diag::ExtraToken, current().span, "';'", "has no place after the last field")
          .help("remove it", {{current().span, ""}});
      advance();
    }
  } while (accept(Semicolon));
  expectClosing(KwEnd, opener);
  return finish<RecordTypeExpr>(opener, program_.save(fields));
}

/// dimensions = expr "..." expr ( "," dimensions | "]" "of" type )
TypeExpr *AbbaParser::parseDimensions(Index first, bool isInner) {
  Nesting nesting(*this);
  Expr *firstIndex = parseExpr();
  if (!acceptRangeDots())
    failExpecting("'...' and the last index")
        .help("a vector has both its bounds, as in: vector [0 ... 9] of int");
  Expr *lastIndex = parseExpr();
  TypeExpr *element = nullptr;
  if (accept(Comma)) {
    element = parseDimensions(index(), /*isInner=*/true);
  } else {
    expect(RightBracket);
    expect(KwOf);
    element = parseType();
  }
  return finish<ArrayTypeExpr>(first, lastIndex, element, firstIndex, isInner);
}

/// type = basetype [ "pointer" ]
TypeExpr *AbbaParser::parseType() {
  Index first = index();
  TypeExpr *base = parseBaseType();
  return accept(KwPointer) ? finish<PointerTypeExpr>(first, base) : base;
}

/// basetype = "bool" | "char" | "int" | "float" | "string" | [ NAME "." ] NAME
TypeExpr *AbbaParser::parseBaseType() {
  switch (kind()) {
  case KwBool:
    return parsePrimitiveType(TypeKind::Bool);
  case KwChar:
    return parsePrimitiveType(TypeKind::Char);
  case KwInt:
    return parsePrimitiveType(TypeKind::Int);
  case KwFloat:
    return parsePrimitiveType(TypeKind::Real);
  case KwString:
    return parsePrimitiveType(TypeKind::Text);
  default:
    break;
  }
  if (!at(Word) || lookAhead().kind != Dot || lookAhead(2).kind != Word)
    return parseNamedType();
  Index first = index();
  Name module = parseName("a module");
  expect(Dot);
  return finish<NamedTypeExpr>(first, parseName("a type"), module);
}

/// heading = "procedure" NAME [ formals ] | "function" NAME [ formals ] "returns" type
/// formals = "(" section { ";" section } ")"
FunDecl *AbbaParser::parseHeading() {
  Index first = index();
  bool hasResult = advance().kind == KwFunction;
  Name name = parseName("a routine");
  llvm::SmallVector<VarDecl *> parameters;
  if (at(LeftParen) && lookAhead().kind == RightParen) {
    Span both = current().span.through(lookAhead().span);
    complain(Diag::ExtraToken, both, "'()'", "has no place in a routine without parameters")
        .help("remove it", {{both, ""}});
    advance();
    advance();
  } else if (Index opener = index(); accept(LeftParen)) {
    do
      parseSection(parameters);
    while (accept(Semicolon));
    if (at(Comma))
      failExpecting("';' or ')'").help("parameters of different types have ';' between them");
    expectClosing(RightParen, opener);
  }

  if (hasResult && at(Colon))
    replaceCurrent(KwReturns, "the result type follows 'returns'");
  else if (hasResult)
    expect(KwReturns);
  else if (at(KwReturns))
    failExpecting("':='").help("a routine with a result is a 'function'");
  TypeExpr *result = hasResult ? parseType() : program_.make<PrimitiveTypeExpr>({}, TypeKind::Void);
  if (hasFailed())
    result = finish<ErrorTypeExpr>(first);
  auto *routine =
      program_.makeDecl<FunDecl>(spanFrom(first), name, program_.save(parameters), result);
  routine->hasBrokenHeader = hasFailed();
  return routine;
}

/// section = [ "in" ] [ "out" ] names ":" type
void AbbaParser::parseSection(llvm::SmallVectorImpl<VarDecl *> &parameters) {
  Index first = index();
  bool isIn = accept(KwIn);
  bool isOut = accept(KwOut);
  Access access = Access::ReadWrite;
  if (isIn != isOut)
    access = isIn ? Access::ReadOnly : Access::WriteOnly;
  llvm::SmallVector<Name> names = parseNames("a parameter");
  expect(Colon);
  TypeExpr *type = parseType();
  for (Name name : names)
    parameters.push_back(program_.makeDecl<VarDecl>(
        spanFrom(first), name, type, isOut ? VarRole::ReferenceParameter : VarRole::ValueParameter,
        access));
}

/// routine = heading ":=" block "end" [ NAME ]
Decl *AbbaParser::parseRoutine() {
  Index opener = index();
  setMayBeOutOfSync(false);
  FunDecl *routine = parseHeading();
  if (at(Semicolon) && (lookAhead().kind == KwProcedure || lookAhead().kind == KwFunction)) {
    complain(Diag::ForeignConstruct, routine->span, vocabulary_.language, "forward declarations")
        .help("a routine can be called from anywhere in its module, so remove this heading");
    return nullptr;
  }
  if (at(KwIs) || at(Equal) || at(Semicolon) || at(KwBegin))
    replaceCurrent(ColonEqual, "the heading of a routine is followed by ':='");
  else
    expectBefore(ColonEqual, StatementStarts.with({KwWith}), "after the heading");
  Expr *body = parseStatementBlock(opener);
  if (!closeList(KwEnd, opener))
    return finishFunction(routine, body);
  if (at(token(opener).kind) && lookAhead().kind == Semicolon)
    complain(Diag::ExtraToken, advance().span, quote(token(opener).kind),
             "has no place after 'end'; the routine's name may stand there");
  parseClosingName(routine->name);
  return finishFunction(routine, body);
}

} // namespace pins::abba
