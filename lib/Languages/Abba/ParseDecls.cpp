// Declarations, types and routines.

#include "Basic/Edits.h"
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
  TypeExpr *type = nullptr;
  llvm::SmallVector<Name> names =
      atTypeBeforeName() ? parseNamesAfterType(type) : parseNames("a variable");
  if (!type) {
    expect(Colon);
    bool isSpelledOut = at({KwVector, KwMap, KwStack, KwRecord}) ||
                        (atWord("array") && lookAhead().kind == LeftBracket);
    type = isSpelledOut ? parseTypeWithoutName(first) : parseDeclaredType();
  }
  bool isInitialized = accept(KwInitially);
  if (at(LeftArrow) || at(ColonEqual) || at(Equal)) {
    assigningArrow_ = index();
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
  if (at(Colon) && lookAhead(2).kind != Semicolon) {
    Span type = current().span.through(lookAhead().span);
    reportForeign(type, "types on constants")
        .help("a constant has the type of its value", {{{previousEnd(), type.end}, ""}});
    advance();
    parseType();
  }
  assigningArrow_ = index();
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

/// typedecl = "type" NAME "is" definition
Decl *AbbaParser::parseTypeDeclaration() {
  Index first = index();
  expect(KwType);
  Name name = parseName("a type");
  if (at(Equal) || at(Colon))
    replaceCurrent(KwIs, "the name of a type is followed by 'is'");
  else
    expect(KwIs);
  TypeExpr *definition = parseDefinition();
  return program_.makeDecl<TypeDecl>(spanFrom(first), name, definition);
}

/// definition = type | record | "vector" "[" dimensions | "map" "of" type "," type | "stack" "of"
/// type
TypeExpr *AbbaParser::parseDefinition() {
  Index first = index();
  if (at(KwRecord))
    return parseRecord();
  bool isForeignVector = atWord("array") && lookAhead().kind == LeftBracket;
  if (isForeignVector)
    reportForeignWord();
  if (at(KwVector) || isForeignVector) {
    advance();
    expect(LeftBracket);
    return parseDimensions(first, /*isInner=*/false);
  }
  if (accept(KwMap)) {
    expect(KwOf);
    TypeExpr *key = parseType();
    expect(Comma);
    return finish<ContainerTypeExpr>(first, key, parseType());
  }
  if (accept(KwStack)) {
    expect(KwOf);
    return finish<ContainerTypeExpr>(first, nullptr, parseType());
  }
  return parseType();
}

/// Consumes the `;` between two fields or sections, or a comma in its place.
bool AbbaParser::acceptSemicolon() {
  if (!at(Comma))
    return accept(Semicolon);
  replaceCurrent(Semicolon, "fields, and parameters of different types, have ';' between them");
  return true;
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
  } while (acceptSemicolon());
  expectClosing(KwEnd, opener);
  if (at(KwRecord)) {
    reportSlip(Diag::ExtraToken, current().span, "'record'", "has no place after 'end'")
        .help("remove it", {removal(file_, current().span)});
    advance();
  }
  return finish<RecordTypeExpr>(opener, program_.save(fields));
}

/// dimensions = expr "..." expr ( "," dimensions | "]" "of" type )
TypeExpr *AbbaParser::parseDimensions(Index first, bool isInner) {
  Nesting nesting(*this);
  Expr *firstIndex = parseExpr();
  if (const auto *length = llvm::dyn_cast<IntLiteral>(firstIndex); length && at(RightBracket))
    failExpecting("'...' and the last index")
        .guess("a vector has both its bounds",
               {{length->span, "0 ... " + std::to_string(length->value - 1)}});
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
    while (acceptSemicolon());
    expectClosing(RightParen, opener);
  }

  if (!hasResult && (at(KwReturns) || at(Colon))) {
    complainExpecting("':='").help("a routine with a result is a 'function'",
                                   {{token(first).span, "function"}});
    hasResult = true;
  }
  if (hasResult && (at(Colon) || at(KwReturn)))
    replaceCurrent(KwReturns, "the result type follows 'returns'");
  else if (hasResult)
    expect(KwReturns);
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
  if (lookAhead().kind == Word && (atWord("var") || atWord("inout") || atWord("ref"))) {
    reportSlip(Diag::ForeignSpelling, current().span, vocabulary_.language, quoted(text(current())))
        .help("write 'in out'", {{current().span, "in out"}});
    advance();
    isIn = isOut = true;
  }
  Access access = Access::ReadWrite;
  if (isIn != isOut)
    access = isIn ? Access::ReadOnly : Access::WriteOnly;
  TypeExpr *type = nullptr;
  llvm::SmallVector<Name> names =
      atTypeBeforeName() ? parseNamesAfterType(type) : parseNames("a parameter");
  if (!type) {
    expect(Colon);
    type = parseDeclaredType();
  }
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
  parseRoutineBody(opener, *routine);
  return finishFunction(routine, routine->body);
}

void AbbaParser::parseRoutineBody(Index opener, FunDecl &routine) {
  bool hasSymbol = at(ColonEqual) && lookAhead().kind == LeftBrace && accept(ColonEqual);
  if (at(LeftBrace)) {
    bool lacksSemicolon = token(brackets().stepOver(index())).kind != Semicolon;
    routine.body =
        parseBracedBody(Statements, hasSymbol ? "" : ":=", lacksSemicolon ? "end;" : "end");
    if (lacksSemicolon)
      implySeparator();
    return;
  }
  if (at(KwIs) || at(Equal) || at(Semicolon) || at(KwBegin) || at(Colon))
    replaceCurrent(ColonEqual, "the heading of a routine is followed by ':='");
  else
    expectBefore(ColonEqual, StatementStarts.with({KwWith}), "after the heading");
  routine.body = parseBody(Statements, opener);
  if (!closeList(KwEnd, opener))
    return;
  if (at(token(opener).kind) && lookAhead().kind == Semicolon) {
    complain(Diag::ExtraToken, current().span, quote(kind()),
             "has no place after 'end'; the routine's name may stand there")
        .help("remove it", {removal(file_, current().span)});
    advance();
  }
  parseClosingName(routine.name);
}

} // namespace pins::abba
