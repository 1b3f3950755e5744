#include "NameIndex.h"

#include "llvm/ADT/STLExtras.h"

using llvm::dyn_cast;
using llvm::isa;

namespace pins::lsp {

NameIndex::NameIndex(const Analysis &analysis) : analysis_(analysis) {
  for (const Decl *decl : analysis.typedTree().predeclared)
    intern(*decl);
  forEachNode(analysis.typedTree(), [this](const Node &node) { readTypedNode(node); });

  for (auto [span, decl] : analysis.typedTree().names.occurrences) {
    addUse(span, decl);
    if (span == decl->name.span && isa<FunDecl, ModuleDecl>(decl))
      readClosingName(*decl);
  }

  // Names that are declared together share one written type, which was visited for each of them.
  auto start = [](const Occurrence &occurrence) {
    return occurrence.span.begin;
  };
  std::ranges::sort(occurrences_, {}, start);
  occurrences_.erase(std::ranges::unique(occurrences_, {}, start).begin(), occurrences_.end());
}

void NameIndex::readTypedNode(const Node &node) {
  if (const auto *name = dyn_cast<NameExpr>(&node)) {
    if (llvm::isa_and_present<FunDecl>(name->decl))
      chosenOverloads_[name->span.end] = name->decl;
  } else if (const auto *selection = dyn_cast<FieldExpr>(&node)) {
    if (selection->field && selection->field->nameSpan.isValid() && selection->name.span.isValid())
      occurrences_.push_back({selection->name.span, &intern(*selection->field)});
  } else if (const auto *record = dyn_cast<RecordTypeExpr>(&node)) {
    for (const auto &[name, type] : record->fields)
      if (name.identifier)
        occurrences_.push_back({name.span, &intern(Field{name.text(), name.span, type->type})});
  }
}

/// A declaration may repeat its name after `end`. The tree does not keep that, but the tokens do.
void NameIndex::readClosingName(const Decl &decl) {
  llvm::ArrayRef<LexedToken> tokens = analysis_.tokensBefore(decl.span.end);
  if (!tokens.empty() && analysis_.textOf(tokens.back().span) == ".")
    tokens = tokens.drop_back();
  if (tokens.size() < 2 || analysis_.textOf(tokens.drop_back().back().span) != "end")
    return;
  if (analysis_.textOf(tokens.back().span) == analysis_.textOf(decl.name.span))
    addUse(tokens.back().span, &decl);
}

Symbol &NameIndex::intern(const Decl &decl) {
  Symbol &symbol =
      decl.name.span.isValid() ? declared_[decl.name.span.begin] : predeclared_[decl.name.text()];
  if (!symbol.decl)
    symbol = Symbol::of(decl);
  return symbol;
}

Symbol &NameIndex::intern(const Field &field) {
  return declared_.try_emplace(field.nameSpan.begin, Symbol::of(field)).first->second;
}

void NameIndex::addUse(Span span, const Decl *decl) {
  if (!decl || !span.isValid())
    return;
  const Decl *overload = chosenOverloads_.lookup(span.end);
  occurrences_.push_back({span, &intern(overload ? *overload : *decl)});
}

const Occurrence *NameIndex::at(Offset cursor) const {
  auto found = llvm::partition_point(
      occurrences_, [&](const Occurrence &occurrence) { return occurrence.span.end < cursor; });
  return found != occurrences_.end() && touches(found->span, cursor) ? &*found : nullptr;
}

const Symbol *NameIndex::symbolOf(const Decl &decl) const {
  if (!decl.name.span.isValid()) {
    auto found = predeclared_.find(decl.name.text());
    return found == predeclared_.end() ? nullptr : &found->second;
  }
  const Occurrence *declaration = at(decl.name.span.begin);
  return declaration ? declaration->symbol : nullptr;
}

std::vector<Span> NameIndex::spansOf(const Symbol &symbol) const {
  std::vector<Span> spans;
  for (const Occurrence &occurrence : occurrences_)
    if (occurrence.symbol == &symbol)
      spans.push_back(occurrence.span);
  return spans;
}

} // namespace pins::lsp
