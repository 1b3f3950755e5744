#include "Client.h"

#include "llvm/ADT/StringExtras.h"

namespace pins::lsp {

/// Follows a path of keys, such as "hover.contentFormat". Returns null where one is missing.
static const json::Value *findCapability(const json::Value &params, llvm::StringRef path) {
  const json::Value *value = &params;
  std::string keys = "capabilities.textDocument." + path.str();
  for (llvm::StringRef key : llvm::split(keys, '.')) {
    const json::Object *object = value ? value->getAsObject() : nullptr;
    value = object ? object->get(key) : nullptr;
  }
  return value;
}

Client Client::describedBy(const json::Value &params) {
  auto isSet = [&](llvm::StringRef path) {
    const json::Value *value = findCapability(params, path);
    return value && (value->getAsObject() || value->getAsBoolean() == true);
  };
  auto listAt = [&](llvm::StringRef path) {
    const json::Value *value = findCapability(params, path);
    return value && value->getAsArray() ? *value->getAsArray() : json::Array();
  };
  json::Array formats = listAt("hover.contentFormat");
  json::Value constant = static_cast<int>(protocol::CompletionItemKind::Constant);
  return {
      .prefersMarkdown = !formats.empty() && formats.front() == "markdown",
      .takesNestedSymbols = isSet("documentSymbol.hierarchicalDocumentSymbolSupport"),
      .takesActionsWithEdits = isSet("codeAction.codeActionLiteralSupport"),
      .takesPreferredActions = isSet("codeAction.isPreferredSupport"),
      .preparesRenames = isSet("rename.prepareSupport"),
      .takesRelatedInformation = isSet("publishDiagnostics.relatedInformation"),
      .takesParameterOffsets =
          isSet("signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"),
      .takesConstantCompletions =
          llvm::is_contained(listAt("completion.completionItemKind.valueSet"), constant),
  };
}

} // namespace pins::lsp
