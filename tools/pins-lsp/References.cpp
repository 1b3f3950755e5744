// From a name to its declaration, and to its uses.

#include "Features.h"
#include "Uses.h"

#include "llvm/ADT/STLExtras.h"

namespace pins::lsp {

json::Value findDefinition(const Analysis &analysis, Offset cursor) {
  const Occurrence *name = analysis.names().at(cursor);
  if (!name || !name->symbol->span.isValid())
    return nullptr;
  return toOwnedJSON(analysis.locationOf(name->symbol->span));
}

json::Value highlightUses(const Analysis &analysis, Offset cursor) {
  const Occurrence *name = analysis.names().at(cursor);
  if (!name)
    return nullptr;
  json::Array highlights;
  for (Span span : analysis.names().spansOf(*name->symbol))
    if (analysis.isInDocument(span))
      highlights.push_back(json::Object{{"range", analysis.rangeOf(span)}});
  return highlights;
}

json::Value findReferences(const Workspace &workspace, const Analysis &analysis, Offset cursor,
                           bool includesDeclaration) {
  const Occurrence *name = analysis.names().at(cursor);
  if (!name)
    return nullptr;
  const Symbol &symbol = *name->symbol;
  std::set<protocol::Location> locations = Uses(workspace, analysis, symbol).locations();
  if (!includesDeclaration && symbol.span.isValid())
    locations.erase(analysis.locationOf(symbol.span));
  return json::Array(llvm::map_range(locations, toOwnedJSON));
}

} // namespace pins::lsp
