// The declarations of a document, nested as they are in the source.

#include "Features.h"
#include "NameIndex.h"

#include "pins/AST/Walk.h"

#include "llvm/ADT/STLExtras.h"

using llvm::dyn_cast;

namespace pins::lsp {

using Entries = std::vector<protocol::DocumentSymbol>;

/// Adds an entry for the declaration of `name`, which spans `whole`. Returns null if it gets none.
static protocol::DocumentSymbol *addEntry(const Analysis &analysis, Name name, Span whole,
                                          Entries &entries) {
  bool isWritten = name.identifier && name.span.isValid();
  const Occurrence *declaration = isWritten ? analysis.names().at(name.span.begin) : nullptr;
  if (!declaration || declaration->symbol->kind == Symbol::Kind::Parameter)
    return nullptr;
  const Symbol &symbol = *declaration->symbol;
  // The protocol requires the declaration's range to contain its name, even if a syntax error cut
  // the declaration short.
  whole.end = std::max(whole.end, name.span.end);
  entries.emplace_back(symbol.name, protocolKindOf<protocol::SymbolKind>(symbol),
                       analysis.rangeOf(whole), analysis.rangeOf(name.span));
  entries.back().detail = describe(symbol, analysis.typedTree().notation);
  return &entries.back();
}

static void collect(const Analysis &analysis, const Node &root, Entries &entries) {
  walk(root, [&](const Node &node, unsigned /*depth*/) {
    if (const auto *record = dyn_cast<RecordTypeExpr>(&node)) {
      for (const auto &[name, type] : record->fields)
        if (auto *entry = addEntry(analysis, name, name.span.through(type->span), entries))
          collect(analysis, *type, entry->children);
      return false;
    }
    const auto *decl = dyn_cast<Decl>(&node);
    auto *entry = decl ? addEntry(analysis, decl->name, decl->span, entries) : nullptr;
    if (entry)
      forEachChild(node, [&](const Node &child) { collect(analysis, child, entry->children); });
    return entry == nullptr;
  });
}

/// For an editor that takes no tree: each entry names its parent instead.
static void flatten(const Entries &entries, const std::string &parent, const Analysis &analysis,
                    json::Array &list) {
  for (const protocol::DocumentSymbol &entry : entries) {
    protocol::Location location{analysis.locationOf(analysis.document().span()).uri, entry.range};
    list.push_back(json::Object{{"name", entry.name},
                                {"kind", static_cast<int>(entry.kind)},
                                {"location", toOwnedJSON(location)},
                                {"containerName", parent}});
    flatten(entry.children, entry.name, analysis, list);
  }
}

json::Value outline(const Client &client, const Analysis &analysis) {
  Entries entries;
  for (const Decl *decl : analysis.typedTree().decls)
    if (analysis.isInDocument(decl->span))
      collect(analysis, *decl, entries);
  if (client.takesNestedSymbols)
    return entries;
  json::Array list;
  flatten(entries, /*parent=*/"", analysis, list);
  return list;
}

} // namespace pins::lsp
