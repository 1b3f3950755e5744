// What beginners bring to abba from other languages, beyond what the parser toolkit knows.

#include "Basic/Edits.h"
#include "Basic/Text.h"
#include "Languages/Abba/AbbaParser.h"

#include "llvm/ADT/StringExtras.h"

namespace pins::abba {

using enum TokenKind;

bool AbbaParser::atForeignItem(const ListForm &list) {
  if (list.starts.contains(KwModule))
    return meaningOfForeignWord(index()) == KwModule;
  return list.starts.contains(KwConst) && atTypeBeforeName();
}

/// Where a statement may stand too: whether this is the start of a declaration.
bool AbbaParser::atDeclaration() const {
  TokenKind next = lookAhead().kind;
  return at(KwType) || at(KwConst) || atTypeBeforeName() ||
         (at(Word) && (next == Colon || next == Comma || (next == Word && atWord("var"))));
}

/// `int a, b`
llvm::SmallVector<Name> AbbaParser::parseNamesAfterType(TypeExpr *&type) {
  Index first = index();
  SpelledType spelled = parseSpelledType();
  parseStars(spelled);
  type = spelled.syntax;
  llvm::SmallVector<Name> names{parseName("a variable")};
  while (at(Comma) && lookAhead().kind == Word && lookAhead(2).kind != Word && accept(Comma))
    names.push_back(parseName("a variable"));
  reportForeign(token(first).span, "types in front of names")
      .help("the name comes first, as in 'name : type'",
            {{{token(first).span.begin, names.front().span.begin}, ""},
             insertion(previousEnd(), " : " + spelled.text)});
  return names;
}

/// A vector, record, map or stack that is spelled out in the variable's `declaration`.
TypeExpr *AbbaParser::parseTypeWithoutName(Index declaration) {
  Index first = index();
  parseDefinition();
  std::string name = text(token(declaration)).str() + "Type";
  name.front() = llvm::toUpper(name.front());
  std::string gap = token(declaration).startsLine
                        ? "\n" + indentationAt(file_, token(declaration).span.begin)
                        : " ";
  reportForeign(token(first).span, "variables of a type without a name")
      .help("records, vectors, maps and stacks get a name in a 'type' declaration first",
            {insertion(token(declaration).span.begin,
                       "type " + name + " is " + file_.text(spanFrom(first)) + ";" + gap),
             {spanFrom(first), name}});
  return finish<ErrorTypeExpr>(first);
}

/// Python's `range`, unless the program has a function of that name.
bool AbbaParser::atForeignRange() {
  if (!atRange())
    return false;
  if (!declaresRange_)
    declaresRange_ = llvm::any_of(llvm::zip(tokens_, tokens_.drop_front()), [&](const auto &pair) {
      return std::get<0>(pair).kind == KwFunction && text(std::get<1>(pair)) == "range";
    });
  return !*declaresRange_;
}

Expr *AbbaParser::parseForeignRange() {
  llvm::SmallVector<Expr *> parts;
  Range range = parseRange(parts);
  Diagnostic &error = reportForeign(range.span, "'range'");
  error.help("a loop counts up by 1 through both bounds, as in: for i in 0 ... n - 1");
  if (range.step == "1")
    error.fixes.back().edits = {{range.span, range.first + " ... " + range.last}};
  return program_.make<ErrorExpr>(range.span, program_.save(parts));
}

/// The lexer has taken the `--` of `i--;` for the start of a comment.
bool AbbaParser::atDecrement() const {
  return !hasFailed() && !at(LeftArrow) && !at(Semicolon) && !at(LeftParen) &&
         file_.text({previousEnd(), file_.span().end}).starts_with("--;");
}

Expr *AbbaParser::parseDecrement(Index first, Expr *target) {
  Span symbol{previousEnd(), previousEnd() + 2};
  reportForeign(spanFrom(first), "'--' but as the start of a comment")
      .help("name the variable on both sides of an assignment",
            {{symbol, " <- " + file_.text(target->span).str() + " - 1"}});
  llvm::StringRef lost = file_.text({symbol.end + 1, file_.span().end}).split('\n').first.trim();
  if (!lost.empty() && !lost.starts_with("--"))
    setMayBeOutOfSync(true);
  implySeparator();
  return finish<ErrorExpr>(first, program_.save(std::array{target}));
}

/// `s.push(x)` or `s.len`, from the dot on.
Expr *AbbaParser::parseMethodCall(Index first, Expr *object) {
  Span dot = advance().span;
  Token routine = advance();
  bool hasArguments = at(LeftParen) && lookAhead().kind != RightParen;
  Span replaced = dot.through(at(LeftParen) ? current().span : routine.span);
  std::string replacement = at(LeftParen) ? "" : ")";
  if (at(LeftParen))
    parseCall(first, object);
  reportForeign(spanFrom(first), "methods")
      .help("pass it as the first argument of " + quote(routine.kind),
            {insertion(object->span.begin, text(routine) + "("),
             {replaced, hasArguments ? ", " : replacement}});
  return finish<CallExpr>(first, finish<ErrorExpr>(first), ExprList());
}

/// `println "a", b`, after the routine's name.
Expr *AbbaParser::parseBareArguments(Index first, Expr *callee) {
  Span gap{callee->span.end, current().span.begin};
  Nesting nesting(*this);
  llvm::SmallVector<Expr *> arguments;
  do
    arguments.push_back(parseExpr());
  while (accept(Comma));
  reportForeign(callee->span, "calls without parentheses")
      .help("its arguments stand in parentheses", {{gap, "("}, insertion(previousEnd(), ")")});
  return finish<ErrorExpr>(first, program_.save(arguments));
}

void AbbaParser::explainUnexpected(Diagnostic &error, const ListForm &list) {
  bool inStatements = list.starts.contains(KwIf);
  if (inStatements && (at(KwWith) || at(KwType) || at(KwConst)))
    error.help("local names are declared at the start of a block: with x : int; do ...");
  else if (inStatements && at(list.ends))
    error.help("a block cannot be empty; to do nothing, write 'eval 0;'");
  else if (at(KwImport))
    error.help("a module has one list of imports, straight after 'is'");
  else if (at(KwPointer))
    error.help("for a pointer to a pointer, give the inner pointer type a name first");
  else if (list.starts.contains(KwModule))
    error.help("a program is a module: module Main is begin ... end Main.");
  else if (list.holdsDeclarations && at(StatementStarts) && !at(BuiltinNames))
    error.help("the statements of a module come after 'begin'");
  else if (list.holdsDeclarations && isKeyword(kind()) &&
           (lookAhead().kind == Colon || lookAhead().kind == Comma))
    error.help(quote(kind()) + " is reserved, so it cannot be a name");
}

} // namespace pins::abba
