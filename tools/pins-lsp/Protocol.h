// LLVM's types for the Language Server Protocol, and the few that it lacks.

#pragma once

#include "llvm/Support/JSON.h"
#include "llvm/Support/LSP/Protocol.h"

namespace pins::lsp {

namespace json = llvm::json;
namespace protocol = llvm::lsp;

using Reply = llvm::Expected<json::Value>;

inline llvm::Error failure(protocol::ErrorCode code, const llvm::Twine &message) {
  return llvm::make_error<protocol::LSPError>(message.str(), code);
}

/// For requests about a whole document.
using DocumentParams = protocol::DocumentSymbolParams;

struct CodeActionParams : DocumentParams {
  protocol::Range range;
  /// The kinds of actions that the editor wants; empty for all.
  std::vector<std::string> only;
};

inline bool fromJSON(const json::Value &value, CodeActionParams &result, json::Path path) {
  json::ObjectMapper object(value, path);
  if (!object || !object.map("textDocument", result.textDocument) ||
      !object.map("range", result.range))
    return false;
  const json::Object *context = value.getAsObject()->getObject("context");
  const json::Value *only = context ? context->get("only") : nullptr;
  return !only || !only->getAsArray() || json::fromJSON(*only, result.only, path.field("only"));
}

struct RenameParams : protocol::TextDocumentPositionParams {
  std::string newName;
};

inline bool fromJSON(const json::Value &value, RenameParams &result, json::Path path) {
  json::ObjectMapper object(value, path);
  return object && object.map("textDocument", result.textDocument) &&
         object.map("position", result.position) && object.map("newName", result.newName);
}

/// LLVM's own conversion only borrows the text of the URI, which would be gone before it is sent.
inline json::Value toOwnedJSON(const protocol::Location &location) {
  return json::Object{{"uri", location.uri.uri().str()}, {"range", location.range}};
}

/// The protocol's WorkspaceEdit: replacements of text, in any number of files.
inline json::Object
workspaceEdit(llvm::ArrayRef<std::pair<protocol::Location, std::string>> edits) {
  json::Object changes;
  for (const auto &[location, text] : edits) {
    json::Value &ofFile =
        changes.try_emplace(location.uri.uri().str(), json::Array()).first->second;
    ofFile.getAsArray()->push_back(protocol::TextEdit{location.range, text});
  }
  return json::Object{{"changes", std::move(changes)}};
}

} // namespace pins::lsp
