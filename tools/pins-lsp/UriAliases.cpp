#include "UriAliases.h"

#include "llvm/ADT/StringExtras.h"

namespace pins::lsp {

/// A document that is no file is put in a folder that cannot exist, since /dev/null is none. Its
/// extension stays, so that it still tells the language.
static std::string aliasFor(llvm::StringRef uri) {
  llvm::StringRef path = uri;
  if (path.consume_front_insensitive("file://localhost/"))
    return "file:///" + path.str();
  if (uri.starts_with("file:"))
    return uri.str();
  std::string alias = "file:///dev/null/";
  for (char character : uri)
    alias += llvm::isAlnum(character) || character == '.'
                 ? std::string(1, character)
                 : "_" + llvm::toHex(llvm::StringRef(&character, 1));
  return alias;
}

void UriAliases::replaceIn(json::Value &params) {
  json::Object *fields = params.getAsObject();
  json::Object *document = fields ? fields->getObject("textDocument") : nullptr;
  std::optional<llvm::StringRef> uri = document ? document->getString("uri") : std::nullopt;
  if (!uri)
    return;
  std::string alias = aliasFor(*uri);
  if (alias == *uri) {
    originals_.erase(alias);
    return;
  }
  originals_[alias] = uri->str();
  (*document)["uri"] = std::move(alias);
}

std::string UriAliases::restore(llvm::StringRef uri) const {
  auto original = originals_.find(uri);
  return original == originals_.end() ? uri.str() : original->second;
}

void UriAliases::restoreIn(json::Value &value) const {
  if (originals_.empty())
    return;
  if (json::Array *items = value.getAsArray())
    for (json::Value &item : *items)
      restoreIn(item);
  json::Object *fields = value.getAsObject();
  if (!fields)
    return;
  for (auto &[name, field] : *fields)
    restoreIn(field);

  if (std::optional<llvm::StringRef> uri = fields->getString("uri"))
    (*fields)["uri"] = restore(*uri);
  // In a WorkspaceEdit, the URIs are keys.
  if (json::Object *changes = fields->getObject("changes")) {
    json::Object restored;
    for (auto &[uri, edits] : *changes)
      restored[restore(uri)] = std::move(edits);
    *changes = std::move(restored);
  }
}

} // namespace pins::lsp
