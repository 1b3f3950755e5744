// Modules, in source files and in import files.

#include "AST/Routines.h"
#include "Basic/Edits.h"
#include "Basic/Text.h"
#include "Languages/Abba/AbbaParser.h"

#include "llvm/ADT/StringExtras.h"

namespace pins::abba {

using enum TokenKind;
using Origin = ModuleDecl::Origin;

constexpr TokenSet MemberStarts{Word, KwType, KwConst, KwProcedure, KwFunction};
constexpr ListForm Modules{"module", {KwModule}, None, ListForm::Between, {EndOfFile}};
constexpr ListForm Members{
    "declaration",      MemberStarts, Semicolon, ListForm::AfterEach, {KwBegin, KwEnd, KwModule},
    /*mayBeEmpty=*/true};

static Grammar makeGrammar(std::vector<BracketPair> keywordPairs) {
  Grammar grammar{
      .operators = {{KwOr, BinaryOp::OrElse, Disjunction},
                    {KwAnd, BinaryOp::AndThen, Disjunction},
                    {Equal, BinaryOp::Equal, Comparison},
                    {Hash, BinaryOp::NotEqual, Comparison},
                    {Less, BinaryOp::Less, Comparison},
                    {LeftArrow, BinaryOp::Less, Comparison},
                    {LessEqual, BinaryOp::LessEqual, Comparison},
                    {Greater, BinaryOp::Greater, Comparison},
                    {GreaterEqual, BinaryOp::GreaterEqual, Comparison},
                    {Plus, BinaryOp::Add, Sum},
                    {Minus, BinaryOp::Subtract, Sum},
                    {PlusPlus, BinaryOp::Concatenate, Sum},
                    {Star, BinaryOp::Multiply, Product},
                    {Slash, BinaryOp::Divide, Product},
                    {KwDiv, BinaryOp::FloorDivide, Product},
                    {KwMod, BinaryOp::Modulo, Product}},
      .brackets = {{LeftParen, RightParen},
                   {LeftBracket, RightBracket},
                   {LeftBrace, RightBrace},
                   {KwModule, KwEnd},
                   {KwRecord, KwEnd}},
      .typeExamples = "int, float, bool, char, string, Name, Module.Name, int pointer; "
                      "records, vectors, maps and stacks get a name in a 'type' declaration first",
      .assignment = LeftArrow,
      .thenBranch = &Statements,
      .lastBranch = &Statements,
      .repeatsKeywordAfterEnd = true,
      .beforeDeclaredName = {KwInt, KwChar, KwBool, KwType, KwConst, KwProcedure, KwFunction}};
  llvm::append_range(grammar.brackets, keywordPairs);
  return grammar;
}

size_t parse(const ParserInput &input) {
  input.program.notation = {.pointer = {"", " pointer"},
                            .array = {"vector [", "] of "},
                            .record = {"record ", " end"},
                            .betweenFields = "; ",
                            .betweenBounds = " ... "};
  input.program.needsCLibrary = true;
  input.program.importFileExtension = ImportFileExtension;
  Grammar grammar =
      makeGrammar({{KwIf, KwEnd}, {KwLoop, KwEnd}, {KwProcedure, KwEnd}, {KwFunction, KwEnd}});
  AbbaParser parser(input, grammar);
  parser.parseSourceFile();
  return parser.skippedCount();
}

ModuleDecl *parseImportFile(const ParserInput &input) {
  Grammar grammar = makeGrammar({});
  return AbbaParser(input, grammar).parseImportFile();
}

/// file = module { module }
void AbbaParser::parseSourceFile() {
  if (at(KwExtern)) {
    complain(Diag::BadImport, current().span, "an import file cannot be compiled")
        .help("it is found when a module imports it, in the working directory or through -L");
    return;
  }
  parseTopLevel(Modules, [this] { return parseModule(); });
}

/// module = "module" NAME "is" [ "import" names ";" ] decls { routine ";" }
///          [ "begin" block ] "end" NAME "."
Decl *AbbaParser::parseModule() {
  Index opener = index();
  if (at(Word)) {
    reportForeignWord();
    ++missingEnds();
  }
  advance();
  Name name = parseName("a module");
  if (at(Semicolon))
    replaceCurrent(KwIs, "the name of a module is followed by 'is'");
  else
    expectBefore(KwIs, MemberStarts.with({KwImport, KwBegin, KwEnd}), "after the module's name");
  auto imports = parseImports(KwImport);

  bool hasRoutine = false;
  Decls members = parseDecls(Members, [&](Decls &earlier) {
    if (at(KwProcedure) || at(KwFunction)) {
      hasRoutine = true;
      return parseRoutine();
    }
    if (hasRoutine && !mayBeOutOfSync() &&
        (!at(Word) || lookAhead().kind == Colon || lookAhead().kind == Comma))
      complain(Diag::Misplaced, current().span,
               "types, variables and constants must be declared before the routines");
    return parseDecl(earlier);
  });
  Expr *body = accept(KwBegin) ? parseBody(Statements, opener) : makeBlock({}, {});
  if (closeList(KwEnd, opener))
    parseEndOfModule(name);
  return name.identifier ? finishModule(opener, name, Origin::Source, imports, members, body)
                         : nullptr;
}

/// NAME ".", after the `end`
void AbbaParser::parseEndOfModule(Name name) {
  if (!at(Word)) {
    if (mayBeOutOfSync())
      suppressErrorHere();
    Diagnostic &error = complainExpecting("the module's name after its 'end'");
    Span place = at(KwModule) && !current().startsLine ? advance().span : Span::at(previousEnd());
    bool isLast = at({Dot, Semicolon, EndOfFile}) && lookAhead().kind == EndOfFile;
    error.help("a module ends like this: end " + name.text() + ".");
    if (name.identifier && isLast)
      error.fixes.back().edits = {spacedReplacement(file_, place, name.text())};
  }
  parseClosingName(name);
  if (at(Semicolon) && (lookAhead().kind == KwModule || lookAhead().kind == EndOfFile))
    replaceCurrent(Dot, "a module ends with a '.'");
  else
    expectBefore(Dot, {KwModule, EndOfFile}, "at the end of the module");
}

llvm::MutableArrayRef<ModuleDecl::Import> AbbaParser::parseImports(TokenKind keyword) {
  llvm::SmallVector<ModuleDecl::Import> imports;
  if (accept(keyword)) {
    for (Name name : parseNames("a module"))
      if (name.identifier)
        imports.push_back({name});
    expectBefore(Semicolon, MemberStarts.with({KwBegin, KwEnd}), "after the imports");
  }
  return program_.save(imports);
}

void AbbaParser::parseClosingName(Name declared) {
  if (!at(Word))
    return;
  Name closing = parseName("what ends here");
  if (declared.identifier && closing.identifier != declared.identifier && !mayBeOutOfSync())
    complain(Diag::WrongClosingName, closing.span, quoted(declared.text()), quoted(closing.text()))
        .note(declared.span, "it starts here")
        .help("repeat its name", {{closing.span, declared.text().str()}});
}

ModuleDecl *AbbaParser::finishModule(Index first, Name name, Origin origin,
                                     llvm::MutableArrayRef<ModuleDecl::Import> imports,
                                     const Decls &members, Expr *body) {
  Expr *scope =
      finish<ScopeExpr>(first, program_.save(members), body, Initialization::OnScopeEntry);
  auto *initializer =
      program_.makeDecl<FunDecl>(scope->span, {name.identifier, {}}, llvm::ArrayRef<VarDecl *>(),
                                 program_.make<PrimitiveTypeExpr>({}, TypeKind::Void), scope);
  initializer->isProgramBody = true;
  return program_.makeDecl<ModuleDecl>(scope->span, name, origin, imports, initializer);
}

/// importfile = "extern" [ "C" ] "module" NAME [ "uses" names ";" ] { member ";" } "end" "."
ModuleDecl *AbbaParser::parseImportFile() {
  expect(KwExtern);
  bool isC = atWord("C") || (at(Text) && text(current()) == "\"C\"");
  if (isC)
    advance();
  Index opener = index();
  expect(KwModule);
  Name name = parseName("a module");
  auto imports = parseImports(KwUses);
  Decls members = parseDecls(Members, [this](Decls &) { return parseImportedMember(); });
  if (closeList(KwEnd, opener))
    expect(Dot);
  if (!at(EndOfFile) && !mayBeOutOfSync())
    complainExpecting("the end of the file");
  markSkippedDeclarations(0);
  if (!name.identifier)
    return nullptr;
  return finishModule(0, name, isC ? Origin::CImportFile : Origin::ImportFile, imports, members,
                      makeBlock({}, {}));
}

/// member = typedecl | NAME ":" [ "const" ] type "internal" STRING | heading "internal" STRING
Decl *AbbaParser::parseImportedMember() {
  Index first = index();
  if (at(KwType))
    return parseTypeDeclaration();
  if (at(KwProcedure) || at(KwFunction)) {
    FunDecl *routine = parseHeading();
    parseSymbol(*routine);
    return finishFunction(routine, nullptr);
  }
  Name name = parseName("a variable");
  expect(Colon);
  Access access = accept(KwConst) ? Access::ReadOnly : Access::ReadWrite;
  TypeExpr *type = parseType();
  auto *variable =
      program_.makeDecl<VarDecl>(spanFrom(first), name, type, VarRole::Variable, access);
  parseSymbol(*variable);
  if (access == Access::ReadOnly)
    variable->knownValue = findRecordedValue(first);
  return variable;
}

void AbbaParser::parseSymbol(Decl &decl) {
  expect(KwInternal);
  if (!at(Text)) {
    failExpecting("the symbol, in double quotes");
    return;
  }
  const auto *literal = llvm::cast<StringLiteral>(parseLiteral());
  llvm::StringRef symbol = literal->value;
  // The assembler's labels and sections start with a dot, and the runtime has a prefix of its own.
  if (symbol.empty() || printable(symbol) != symbol || symbol.starts_with(".") ||
      symbol.starts_with(symbols::RuntimePrefix))
    complain(Diag::BadImport, literal->span, quoted(symbol) + " cannot be the name of a symbol");
  decl.symbol = program_.intern(symbol);
}

/// An import file records the value of an integer constant in a comment like `{*= 3 *}`. Looks for
/// one in the declaration that began at `first`, or just after it.
std::optional<int32_t> AbbaParser::findRecordedValue(Index first) const {
  const Span *comment = llvm::partition_point(
      comments_, [&](Span span) { return span.begin < token(first).span.begin; });
  for (; comment != comments_.end() && comment->begin < lookAhead().span.begin; ++comment) {
    llvm::StringRef contents = file_.text(*comment).drop_back(2);
    int32_t value = 0;
    if (contents.consume_front("{*=") && !contents.trim().getAsInteger(10, value))
      return value;
  }
  return std::nullopt;
}

} // namespace pins::abba
