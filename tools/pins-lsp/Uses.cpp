#include "Uses.h"

namespace pins::lsp {

Uses::Uses(const Workspace &workspace, const Analysis &analysis, const Symbol &symbol)
    : programs_{{&analysis, &symbol}} {
  bool isLocal = symbol.decl && symbol.decl->owner;
  if (isLocal || !symbol.span.isValid())
    return;

  const SourceFile &home = analysis.fileOf(symbol.span);
  Offset distance = symbol.span.begin - home.span().begin;
  neighbours_ = workspace.analyseNeighbours(analysis, symbol.name);
  for (const std::unique_ptr<Analysis> &neighbour : neighbours_) {
    const SourceFile *sameFile = neighbour->findFile(home.name());
    if (!sameFile)
      continue;
    if (const Occurrence *declaration = neighbour->names().at(sameFile->span().begin + distance))
      programs_.push_back({neighbour.get(), declaration->symbol});
  }
}

std::set<protocol::Location> Uses::locations() const {
  std::set<protocol::Location> locations;
  for (auto [analysis, symbol] : programs_)
    for (Span span : analysis->names().spansOf(*symbol))
      locations.insert(analysis->locationOf(span));
  return locations;
}

} // namespace pins::lsp
