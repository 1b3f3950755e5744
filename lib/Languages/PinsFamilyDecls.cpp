// The declarations of the PINS family.

#include "Basic/Edits.h"
#include "Basic/Text.h"
#include "Languages/PinsFamilyParser.h"

namespace pins {

using enum TokenKind;

void PinsFamilyParser::parseProgramOf(const ListForm &list) {
  parseTopLevel(list, [this] { return parseDecl(); });
  if (!initialValues_.error)
    return;
  for (const Decl *decl : program_.decls)
    if (const auto *main = llvm::dyn_cast<FunDecl>(decl);
        main && main->body && main->name.text() == "main")
      return moveInitialValues(std::move(initialValues_), *main->body);
}

PinsFamilyParser::Declarations PinsFamilyParser::parseDeclarations(const ListForm &list,
                                                                   std::optional<Index> opener) {
  Move outer = std::exchange(initialValues_, {});
  auto decls = parseDeclList(list, opener, [this] { return parseDecl(); });
  return {std::move(decls), std::exchange(initialValues_, std::move(outer))};
}

Expr *PinsFamilyParser::finishScope(Index first, Declarations declarations, Expr *body,
                                    Initialization when) {
  moveInitialValues(std::move(declarations.initialValues), *body);
  return finish<ScopeExpr>(first, program_.save(declarations.decls), body, when);
}

/// decl = type | variable | function
Decl *PinsFamilyParser::parseDecl() {
  TokenKind keyword = keywordOfDeclaration();
  if (keyword == KwTyp)
    return parseTypeDecl();
  if (keyword == KwVar)
    return parseVarDecl();
  Index first = index();
  FunDecl *function = parseFunctionHeader();
  Expr *body = parseAdoptingDecls(first, [&] { return parseFunctionBody(first, *function); });
  return body ? finishFunction(function, body) : function;
}

/// type = "typ" NAME ( "=" | ":" ) type
TypeDecl *PinsFamilyParser::parseTypeDecl() {
  Index first = index();
  consumeKeyword();
  Name name = parseName("a type");
  TokenKind beforeType = forms_.beforeType;
  if (!at(beforeType) && (at(Colon) || at(Equal)))
    replaceCurrent(beforeType, "the name of a type is followed by " + quote(beforeType));
  else
    expect(beforeType);
  TypeExpr *definition = parseDeclaredType();
  return program_.makeDecl<TypeDecl>(spanFrom(first), name, definition);
}

/// variable = "var" NAME ":" type
VarDecl *PinsFamilyParser::parseVarDecl() {
  Index first = index();
  Variables variables = parseVariables();
  bool isPlain = token(first).kind == KwVar && variables.size() == 1 && !variables.front().value;
  if (!isPlain)
    reportForeignVariables(first, variables);
  return program_.makeDecl<VarDecl>(spanFrom(first), variables.front().name,
                                    variables.front().type.syntax);
}

bool PinsFamilyParser::acceptComma() {
  auto atName = [this] {
    return (at(Word) && lookAhead().kind == Colon) || atTypeBeforeName();
  };
  if (!at(Semicolon) || !lookingAhead(atName))
    return accept(Comma);
  replaceCurrent(Comma, "',' stands between parameters, and between fields");
  return true;
}

/// parameters = "(" [ NAME ":" type { "," NAME ":" type } ] ")"
llvm::SmallVector<VarDecl *> PinsFamilyParser::parseParameters() {
  Index opener = index();
  expect(LeftParen);
  if (at(KwVoid) && lookAhead().kind == RightParen) {
    reportSlip(Diag::ExtraToken, current().span, "'void'", "has no place among the parameters")
        .help("remove it", {{current().span, ""}});
    advance();
  }
  llvm::SmallVector<VarDecl *> parameters;
  for (bool hasMore = !at(RightParen); hasMore; hasMore = acceptComma()) {
    Index first = index();
    auto [name, type] = parseTypedName("a parameter");
    if (hasFailed())
      type = program_.make<ErrorTypeExpr>(type->span);
    parameters.push_back(
        program_.makeDecl<VarDecl>(spanFrom(first), name, type, VarRole::ValueParameter));
  }
  if (at(Word) || at(Semicolon))
    failExpecting("',' or ')' after the parameter");
  if (!at(RightParen) && !parameters.empty())
    parameters.back()->typeExpr = program_.make<ErrorTypeExpr>(parameters.back()->span);
  expectClosing(RightParen, opener);
  return parameters;
}

/// ":" type
TypeExpr *PinsFamilyParser::parseResultType(Name function) {
  if (accept(Colon))
    return parseDeclaredType();
  if (atArrow()) {
    Span arrow = current().span.through(lookAhead().span);
    advance();
    advance();
    reportSlip(Diag::ForeignSpelling, arrow, vocabulary_.language, "'->'")
        .help("the result type follows a ':'", {{arrow, ":"}});
    return parseDeclaredType();
  }
  Diagnostic &error = complainExpecting("':' and the result type of " + quoted(function.text()));
  llvm::StringRef help = "a function is declared as: fun name(parameter : type) : type = body";
  if (at(Equal) || at(LeftBrace)) {
    error.help(help, {insertion(previousEnd(), " : " + forms_.usualResult)});
    error.fixes.back().isGuess = function.text() != "main";
  } else {
    error.help(help);
    fail();
  }
  return program_.make<ErrorTypeExpr>(Span::at(previousEnd()));
}

/// header = "fun" NAME parameters ":" type
FunDecl *PinsFamilyParser::parseFunctionHeader() {
  Index first = index();
  std::optional<SpelledType> resultInFront;
  if (atTypeBeforeName()) {
    resultInFront = parseSpelledType();
    parseStars(*resultInFront);
  } else {
    consumeKeyword();
  }
  Name name = parseName("a function");
  llvm::SmallVector<VarDecl *> parameters = parseParameters();
  TypeExpr *result = resultInFront ? resultInFront->syntax : parseResultType(name);
  if (resultInFront)
    reportForeign(token(first).span, "types in front of names")
        .help("a function is declared as: fun name(parameter : type) : type = body",
              {{{token(first).span.begin, name.span.begin}, "fun "},
               insertion(previousEnd(), " : " + resultInFront->text)});

  auto *function =
      program_.makeDecl<FunDecl>(spanFrom(first), name, program_.save(parameters), result);
  if (hasFailed()) {
    function->hasBrokenHeader = true;
    function->resultExpr = program_.make<ErrorTypeExpr>(result->span);
    if (skipTo(Equal, first))
      for (Index inHeader = first; inHeader < index(); ++inHeader)
        markMaybeDeclared(inHeader, /*mayBeGlobal=*/!name.identifier);
  }
  return function;
}

} // namespace pins
