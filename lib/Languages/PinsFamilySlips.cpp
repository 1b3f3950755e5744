// Declarations as C and Java have them: with the type in front, with several names, with a first
// value, or among the statements. The fixes respell them, and move what must be moved:
//
//     { int i = 5; f(i); }     becomes     ({ i = 5; f(i); } where var i : int;)

#include "Basic/Edits.h"
#include "Basic/Text.h"
#include "Languages/PinsFamilyParser.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace pins {

using enum TokenKind;

constexpr TokenSet DeclKeywords{KwFun, KwVar, KwTyp};

TokenKind PinsFamilyParser::keywordOfDeclaration() const {
  if (at(DeclKeywords))
    return kind();
  if (atTypeBeforeName()) {
    size_t name = 1;
    while (lookAhead(name).kind == Star)
      ++name;
    return lookAhead(name + 1).kind == LeftParen ? KwFun : KwVar;
  }
  if (!at(Word) || lookAhead().kind != Word || lookAhead().startsLine)
    return None;
  TokenKind meant = meaningOfForeignWord(index());
  return DeclKeywords.contains(meant) ? meant : None;
}

void PinsFamilyParser::consumeKeyword() {
  if (at(Word))
    reportForeignWord();
  advance();
}

bool PinsFamilyParser::atForeignItem(const ListForm &list) {
  return list.starts.contains(KwFun) ? !at(DeclKeywords) && keywordOfDeclaration() != None
                                     : atMisplacedDecl();
}

bool PinsFamilyParser::atMisplacedDecl() {
  static constexpr TokenSet BeforeStatement{Equal,     Comma,  Semicolon, Colon,  LeftBrace,
                                            LeftParen, KwThen, KwDo,      KwElse, KwIn};
  if (keywordOfDeclaration() == None)
    return false;
  // A declaration that lines up with the function comes after it.
  if (function_ && current().startsLine && columnOf(index()) <= columnOf(*function_))
    return false;
  return index() == 0 || BeforeStatement.contains(token(index() - 1).kind) ||
         isSeparatorImplied() || !at(DeclKeywords);
}

/// For `var x = 5`: the type of the constant after the `=`, if one comes next.
std::optional<Parser::SpelledType> PinsFamilyParser::guessTypeOfValue() {
  static constexpr auto Types =
      std::to_array<std::pair<TokenKind, TokenKind>>({{Integer, KwInt},
                                                      {Integer, KwInteger},
                                                      {Decimal, KwReal},
                                                      {Character, KwChar},
                                                      {Text, KwString},
                                                      {KwTrue, KwBool},
                                                      {KwTrue, KwLogical},
                                                      {KwTrue, KwInt}});
  if (!at(Equal))
    return std::nullopt;
  // Where truth values are numbers, `true` and `false` lex as names.
  bool isTruth = llvm::is_contained({"true", "false"}, text(lookAhead()).lower());
  TokenKind found = isTruth ? KwTrue : lookAhead().kind;
  for (auto [constant, type] : Types)
    if (found == constant && llvm::is_contained(vocabulary_.tokens, type))
      return SpelledType{program_.make<ErrorTypeExpr>(current().span), spellingOf(type).str()};
  return std::nullopt;
}

void PinsFamilyParser::parseInitialValue(Variable &variable) {
  if (!accept(Equal))
    return;
  size_t errorsBefore = diagnostics_.reported().size();
  variable.value = parseBinary(Disjunction);
  variable.valueText = mendedText(variable.value->span, errorsBefore);
}

/// Besides `var a : T`, this reads `var a, b : T = value`.
PinsFamilyParser::Variables PinsFamilyParser::parseVariables() {
  if (atTypeBeforeName())
    return parseVariablesAfterType();
  advance();
  llvm::SmallVector<Name> names;
  while (at(Word) && lookAhead().kind == Comma && lookAhead(2).kind == Word) {
    names.push_back(parseName("a variable"));
    advance();
  }
  std::optional<SpelledType> type;
  lookingAhead([&] { return (type = guessTypeOfValue()).has_value(); });
  if (type) {
    names.push_back(parseName("a variable"));
  } else {
    FieldSyntax last = parseTypedName("a variable");
    names.push_back(last.name);
    type = {last.type, file_.text(last.type->span).str()};
  }
  Variables variables{{names.front(), *type}};
  parseInitialValue(variables.front());
  // The value is computed once, and the other variables get a copy.
  for (Name name : llvm::drop_begin(names))
    variables.push_back({name, *type, variables.front().value, names.front().text().str()});
  return variables;
}

/// `int a = 1, *p, b[10]`
PinsFamilyParser::Variables PinsFamilyParser::parseVariablesAfterType() {
  static constexpr TokenSet AfterName{Comma, Semicolon, Equal, LeftBracket};
  auto atNextName = [&] {
    return !current().startsLine &&
           (at(Star) || (at(Word) && AfterName.contains(lookAhead().kind)));
  };
  SpelledType base = parseSpelledType();
  Variables variables;
  do {
    Variable &variable = variables.emplace_back(Variable{{}, base});
    parseStars(variable.type);
    variable.name = parseName("a variable");
    parseLengths(variable.type);
    parseInitialValue(variable);
  } while (at(Comma) && lookingAhead(atNextName) && accept(Comma));
  return variables;
}

static std::string spellDeclaration(Name name, llvm::StringRef type) {
  return ("var " + name.text() + " : " + type).str();
}

std::string PinsFamilyParser::spellAssignments(const Variables &variables) const {
  std::vector<std::string> assignments;
  for (const Variable &variable : variables)
    if (variable.value)
      assignments.push_back((forms_.assignment.before + variable.name.text() + " = " +
                             variable.valueText + forms_.assignment.after)
                                .str());
  return llvm::join(assignments, forms_.betweenStatements);
}

/// Makes the error just reported the one that gets the edits of `move`, unless there is one.
void PinsFamilyParser::startMove(Move &move, size_t errorsBefore) {
  if (!move.error && diagnostics_.reported().size() > errorsBefore)
    move.error = errorsBefore;
}

void PinsFamilyParser::finishMove(Move move, const std::vector<Edit> &arrival) {
  if (!move.error || move.isBroken || hasFailed() || mayBeOutOfSync())
    return;
  Fix &fix = diagnostics_.reported()[*move.error].fixes.front();
  fix.edits = arrival;
  llvm::append_range(fix.edits, move.edits);
  fix.isGuess = move.isGuess;
}

static llvm::StringSet<> wordsIn(llvm::StringRef text) {
  llvm::StringSet<> words;
  while (!text.empty()) {
    llvm::StringRef word = text.take_while(isNameCharacter);
    words.insert(word);
    text = text.drop_front(std::max<size_t>(word.size(), 1));
  }
  return words;
}

void PinsFamilyParser::moveInitialValues(Move values, const Expr &body) {
  if (!values.error)
    return;
  std::string statements = llvm::join(values.texts, forms_.betweenStatements);
  // They can go inside a scope, unless that may hide one of their names.
  const auto *scope = llvm::dyn_cast<ScopeExpr>(&body);
  llvm::StringSet<> words = wordsIn(statements);
  bool isInside = scope && llvm::none_of(scope->decls, [&](const Decl *decl) {
                    return words.contains(decl->name.text());
                  });
  finishMove(std::move(values), runBefore(isInside ? *scope->body : body, statements));
}

/// For variables that stand where declarations belong.
void PinsFamilyParser::reportForeignVariables(Index first, const Variables &variables) {
  std::vector<std::string> declarations;
  for (const Variable &variable : variables) {
    declarations.push_back(spellDeclaration(variable.name, variable.type.text));
    program_.lostNames.push_back({variable.name.identifier, 0});
  }
  Edit respelling{spanFrom(first), llvm::join(declarations, forms_.betweenDeclarations)};
  std::string assignments = spellAssignments(variables);
  if (assignments.empty()) {
    reportForeign(spanFrom(first), "declarations of this form")
        .help("each variable is declared by itself, as in: " + declarations.front(), {respelling});
    return;
  }
  size_t errorsBefore = diagnostics_.reported().size();
  reportForeign(spanFrom(first), "initial values")
      .help("assign to " + quoted(variables.front().name.text()) + " in the code that uses it");
  startMove(initialValues_, errorsBefore);
  initialValues_.edits.push_back(respelling);
  initialValues_.texts.push_back(assignments);
}

/// A name that is declared again, as in two loops with `int i`, is declared only once.
void PinsFamilyParser::adoptVariables(const Variables &variables, Span span) {
  constexpr size_t MostCompared = 200;
  for (const Variable &variable : variables) {
    std::string declaration = spellDeclaration(variable.name, variable.type.text);
    if (llvm::is_contained(llvm::ArrayRef(misplaced_.texts).take_back(MostCompared), declaration))
      continue;
    misplaced_.texts.push_back(declaration);
    misplaced_.decls.push_back(
        program_.makeDecl<VarDecl>(span, variable.name, variable.type.syntax));
  }
}

Expr *PinsFamilyParser::parseMisplacedDecl() {
  Nesting nesting(*this);
  Index first = index();
  size_t errorsBefore = diagnostics_.reported().size();
  size_t skippedBefore = skippedCount();
  std::string assignments;
  llvm::SmallVector<Expr *> values;
  size_t namesBefore = misplaced_.names.size();
  if (keywordOfDeclaration() == KwVar) {
    Variables variables = parseVariables();
    adoptVariables(variables, spanFrom(first));
    assignments = spellAssignments(variables);
    for (const Variable &variable : variables) {
      misplaced_.names.push_back({variable.name.identifier});
      if (variable.value && (values.empty() || values.back() != variable.value))
        values.push_back(variable.value);
    }
  } else {
    Decl *decl = parseDecl();
    // A nested function may have swallowed the next statements, or use names that stay behind.
    misplaced_.isGuess = misplaced_.isGuess || (function_ && llvm::isa<FunDecl>(decl));
    misplaced_.decls.push_back(decl);
    misplaced_.texts.push_back(mendedText(spanFrom(first), errorsBefore));
  }

  misplaced_.isBroken = misplaced_.isBroken || hasFailed() || skippedCount() > skippedBefore;
  errorsBefore = diagnostics_.reported().size();
  reportForeign(token(first).span, "declarations among the statements").help(forms_.localNamesHelp);
  startMove(misplaced_, errorsBefore);
  Span replaced = spanFrom(first);
  if (assignments.empty()) {
    // Nothing stays behind, so the separator goes too, and the next statement takes the place.
    replaced = at(Semicolon) || at(Comma) ? replaced.through(advance().span) : replaced;
    replaced.end +=
        file_.text({replaced.end, current().span.begin}).take_while(llvm::isSpace).size();
    implySeparator();
  }
  misplaced_.edits.push_back({replaced, assignments});
  Expr *statement = finish<ErrorExpr>(first, program_.save(values));
  for (MisplacedName &name : llvm::drop_begin(misplaced_.names, namesBefore))
    name.statement = statement;
  return statement;
}

Expr *PinsFamilyParser::parseAdoptingDecls(std::optional<Index> first,
                                           llvm::function_ref<Expr *()> parse) {
  llvm::SaveAndRestore inFunction(function_, first);
  Move outer = std::exchange(misplaced_, {});
  Expr *body = parse();
  Move move = std::exchange(misplaced_, std::move(outer));
  if (move.decls.empty() || !body)
    return body;

  move.isGuess = move.isGuess || !canHoist(move.names, *body);
  std::string declarations = llvm::join(move.texts, forms_.betweenDeclarations);
  auto *scope = llvm::dyn_cast<ScopeExpr>(body);
  if (scope && !scope->decls.empty()) {
    Edit arrival =
        insertion(scope->decls.front()->span.begin, declarations + forms_.betweenDeclarations);
    llvm::append_range(move.decls, scope->decls);
    scope->decls = program_.save(move.decls);
    finishMove(std::move(move), {arrival});
    return scope;
  }
  auto decls = program_.save(move.decls);
  finishMove(std::move(move), declareAround(*body, declarations));
  return program_.make<ScopeExpr>(body->span, decls, body, Initialization::OnFunctionEntry);
}

} // namespace pins
