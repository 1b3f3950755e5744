// The names that may stand at the cursor.

#include "Features.h"
#include "NameIndex.h"

#include "Basic/Text.h"

#include "llvm/ADT/STLExtras.h"

using llvm::dyn_cast;

namespace pins::lsp {
namespace {

/// Collects the candidates for the word at a cursor.
class Completer {
public:
  Completer(const Client &client, const Analysis &analysis, Offset cursor)
      : client_(client), analysis_(analysis), cursor_(cursor) {}

  void addKeywords() {
    for (TokenKind kind : analysis_.language().vocabulary(/*pedantic=*/false).tokens)
      if (isKeyword(kind))
        items_[spellingOf(kind).str()] = {spellingOf(kind), protocol::CompletionItemKind::Keyword};
  }

  /// Goes from the outside in, so that an inner name replaces the one that it hides.
  void addNamesInScope() {
    const Program &program = analysis_.typedTree();
    addAll(program.predeclared);
    for (auto [scope, decl] : program.names.scopes)
      if (touches(scope, cursor_))
        add(decl);
  }

  /// Adds what may follow a dot. `before` is the token before that.
  void addMembers(const LexedToken &before) {
    const Occurrence *name = analysis_.names().at(before.span.begin);
    const Symbol *owner = name && name->span == before.span ? name->symbol : nullptr;
    if (owner && owner->kind == Symbol::Kind::Module)
      return addAll(llvm::cast<ModuleDecl>(owner->decl)->members());

    // If the statement is too incomplete to be in the tree, use the type of the name before the
    // dot.
    const Type *type = owner ? owner->type : nullptr;
    forEachNode(analysis_.typedTree(), [&](const Node &node) {
      const auto *selection = dyn_cast<FieldExpr>(&node);
      if (selection && touches(selection->name.span, cursor_))
        type = selection->record->type;
    });
    if (const RecordType *record = type ? type->as<RecordType>() : nullptr)
      for (const Field &field : record->fields)
        add(Symbol::of(field));
  }

  /// Leaves out the module that the cursor is in, and those that it imports already.
  void addModules(llvm::ArrayRef<std::string> names) {
    for (const std::string &name : names)
      items_[name] = {latin1ToUtf8(name), protocol::CompletionItemKind::Module};
    for (const Decl *decl : analysis_.typedTree().decls) {
      const auto *module = dyn_cast<ModuleDecl>(decl);
      if (!module || !touches(module->span, cursor_))
        continue;
      items_.erase(module->name.text().str());
      for (const ModuleDecl::Import &import : module->imports)
        items_.erase(import.name.text().str());
    }
  }

  json::Value result() const { return json::Array(llvm::make_second_range(items_)); }

private:
  template <typename List>
  void addAll(const List &decls) {
    for (const Decl *decl : decls)
      add(decl);
  }

  void add(const Decl *decl) {
    if (const Symbol *symbol = decl ? analysis_.names().symbolOf(*decl) : nullptr)
      add(*symbol);
  }

  void add(const Symbol &symbol) {
    bool isBeingTyped = touches(symbol.span, cursor_);
    if (isBeingTyped || symbol.name.empty())
      return;
    protocol::CompletionItem item(symbol.name,
                                  protocolKindOf<protocol::CompletionItemKind>(symbol));
    if (symbol.kind == Symbol::Kind::Constant && !client_.takesConstantCompletions)
      item.kind = protocol::CompletionItemKind::Variable;
    item.detail = describe(symbol, analysis_.typedTree().notation);
    items_[symbol.name] = std::move(item);
  }

  const Client &client_;
  const Analysis &analysis_;
  Offset cursor_;
  std::map<std::string, protocol::CompletionItem> items_;
};

/// Whether `tokens` end in the start of a list of imports, as in `import A, B,`.
bool endsInImport(const Analysis &analysis, llvm::ArrayRef<LexedToken> tokens) {
  while (tokens.size() > 2 && analysis.textOf(tokens.back().span) == ",")
    tokens = tokens.drop_back(2);
  return !tokens.empty() && tokens.back().category == "keyword" &&
         analysis.textOf(tokens.back().span) == spellingOf(TokenKind::KwImport);
}

} // namespace

json::Value complete(const Client &client, const Workspace &workspace, const Analysis &analysis,
                     Offset cursor) {
  if (analysis.isImportFile(analysis.document()))
    return json::Array();
  // Analyse a copy with a letter inserted at the cursor. Then there is always a name at that point,
  // even after `r.`, and the parser can tell which construct it belongs to.
  std::unique_ptr<Analysis> probe = analysis.afterEdits({{Span::at(cursor), "x"}});
  if (!probe->hasProgram())
    return json::Array();
  llvm::ArrayRef<LexedToken> tokens = probe->tokensBefore(cursor + 1);
  bool isInCode =
      !tokens.empty() && tokens.back().category == "name" && tokens.back().span.end > cursor;
  if (!isInCode)
    return json::Array();

  Completer completer(client, *probe, cursor);
  tokens = tokens.drop_back();
  if (endsInImport(*probe, tokens)) {
    completer.addModules(workspace.listModulesBeside(analysis));
  } else if (tokens.size() >= 2 && probe->textOf(tokens.back().span) == ".") {
    completer.addMembers(tokens.drop_back().back());
  } else {
    completer.addKeywords();
    completer.addNamesInScope();
  }
  return completer.result();
}

} // namespace pins::lsp
