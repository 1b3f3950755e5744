// The names that may stand at the cursor.

#include "Features.h"
#include "NameIndex.h"

#include "llvm/ADT/STLExtras.h"

using llvm::dyn_cast;

namespace pins::lsp {
namespace {

/// Collects the candidates for the word at a cursor.
class Completer {
public:
  Completer(const Analysis &analysis, Offset cursor) : analysis_(analysis), cursor_(cursor) {}

  void addKeywords() {
    for (TokenKind kind : analysis_.language().vocabulary(/*pedantic=*/false).tokens)
      if (isKeyword(kind))
        items_[spellingOf(kind).str()] = {spellingOf(kind), protocol::CompletionItemKind::Keyword};
  }

  /// Goes from the outside in, so that an inner name replaces the one that it hides.
  void addNamesInScope() {
    const Program &program = analysis_.writtenTree();
    addAll(program.predeclared);
    for (const Decl *decl : program.decls)
      if (!llvm::isa<ModuleDecl>(decl))
        add(decl);
    forEachNode(program, [this](const Node &node) {
      if (touches(node.span, cursor_))
        addNamesOf(node);
    });
  }

  /// Adds what may follow a dot. `before` is the token before that.
  void addMembers(const Token &before) {
    const Occurrence *name = analysis_.names().at(before.span.begin);
    const Symbol *owner = name && name->span == before.span ? name->symbol : nullptr;
    if (owner && owner->kind == Symbol::Kind::Module)
      return addAll(llvm::cast<ModuleDecl>(owner->decl)->members());

    // The name's own type serves where the statement is too incomplete to be in the tree.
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

  json::Value result() const { return json::Array(llvm::make_second_range(items_)); }

private:
  void addNamesOf(const Node &node) {
    if (const auto *module = dyn_cast<ModuleDecl>(&node)) {
      isInModule_ = true;
      add(module);
      for (const ModuleDecl::Import &import : module->imports)
        add(import.module);
    } else if (const auto *function = dyn_cast<FunDecl>(&node)) {
      if (cursor_ > function->resultExpr->span.end)
        addAll(function->parameters);
    } else if (const auto *scope = dyn_cast<ScopeExpr>(&node)) {
      // In a module, a variable is visible only after its declaration.
      for (const Decl *decl : scope->decls)
        if (!isInModule_ || !llvm::isa<VarDecl>(decl) || decl->span.end < cursor_)
          add(decl);
    } else if (const auto *loop = dyn_cast<ForEachExpr>(&node)) {
      if (touches(loop->body->span, cursor_))
        add(loop->variable);
    }
  }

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
    item.detail = describe(symbol, analysis_.typedTree().notation);
    items_[symbol.name] = std::move(item);
  }

  const Analysis &analysis_;
  Offset cursor_;
  bool isInModule_ = false;
  std::map<std::string, protocol::CompletionItem> items_;
};

} // namespace

json::Value complete(const Analysis &analysis, Offset cursor) {
  if (analysis.isImportFile(analysis.document()))
    return json::Array();
  // With a letter at the cursor there is a word there, and the parser can tell where that belongs.
  std::unique_ptr<Analysis> probe = analysis.afterEdits({{Span::at(cursor), "x"}});
  if (!probe->hasProgram())
    return json::Array();
  llvm::ArrayRef<Token> tokens = probe->tokensBefore(cursor + 1);
  bool isInCode =
      !tokens.empty() && tokens.back().kind == TokenKind::Word && tokens.back().span.end > cursor;
  if (!isInCode)
    return json::Array();

  Completer completer(*probe, cursor);
  tokens = tokens.drop_back();
  if (tokens.size() >= 2 && tokens.back().kind == TokenKind::Dot) {
    completer.addMembers(tokens.drop_back().back());
  } else {
    completer.addKeywords();
    completer.addNamesInScope();
  }
  return completer.result();
}

} // namespace pins::lsp
