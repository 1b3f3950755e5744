#include "Server.h"

#include "Features.h"

#include "llvm/Support/Path.h"

namespace pins::lsp {

using protocol::ErrorCode;

static json::Value describeServer(const Client &client) {
  json::Value actions = false;
  if (client.takesActionsWithEdits)
    actions = json::Object{{"codeActionKinds", json::Array{QuickFixKind, FixAllKind}}};
  json::Value renames = true;
  if (client.preparesRenames)
    renames = json::Object{{"prepareProvider", true}};
  json::Object sync{{"openClose", true},
                    {"change", static_cast<int>(protocol::TextDocumentSyncKind::Incremental)},
                    {"save", true}};
  json::Object capabilities{
      {"positionEncoding", "utf-16"},
      {"textDocumentSync", std::move(sync)},
      {"codeActionProvider", std::move(actions)},
      {"completionProvider", json::Object{{"triggerCharacters", json::Array{"."}}}},
      {"definitionProvider", true},
      {"documentHighlightProvider", true},
      {"documentSymbolProvider", true},
      {"hoverProvider", true},
      {"referencesProvider", true},
      {"renameProvider", std::move(renames)},
      {"signatureHelpProvider", json::Object{{"triggerCharacters", json::Array{"(", ","}}}},
      {"semanticTokensProvider", json::Object{{"legend", semanticTokenLegend()}, {"full", true}}}};
  return json::Object{
      {"capabilities", std::move(capabilities)},
      {"serverInfo", json::Object{{"name", "pins-lsp"}, {"version", PINS_VERSION}}}};
}

Server::Server() {
  addNotifications();
  addRequests();
}

template <typename Params, typename Handler>
void Server::onNotification(llvm::StringRef method, Handler handler) {
  notifications_[method] = [method, handler](const json::Value &raw) {
    if (auto params = protocol::MessageHandler::parse<Params>(raw, method, "notification"))
      handler(*params);
    else
      llvm::errs() << "pins-lsp: " << llvm::toString(params.takeError()) << '\n';
  };
}

/// Every request is about an open document, whose analysis the handler gets.
template <typename Params, typename Handler>
void Server::onRequest(llvm::StringRef method, Handler handler) {
  requests_[method] = [this, method, handler](const json::Value &raw) -> Reply {
    auto params = protocol::MessageHandler::parse<Params>(raw, method, "request");
    if (!params)
      return params.takeError();
    const Document *document = workspace_.find(params->textDocument.uri);
    if (!document)
      return failure(ErrorCode::InvalidParams, "the document is not open");
    std::unique_ptr<Analysis> analysis = workspace_.analyse(*document);
    if (!analysis)
      return nullptr;
    return handler(*analysis, *params);
  };
}

void Server::addNotifications() {
  using namespace protocol;
  onNotification<DidOpenTextDocumentParams>("textDocument/didOpen", [this](const auto &params) {
    publish(workspace_.open(params.textDocument));
    publishImporters(params.textDocument.uri);
  });
  onNotification<DidChangeTextDocumentParams>("textDocument/didChange", [this](const auto &params) {
    Document *document = workspace_.find(params.textDocument.uri);
    if (!document)
      return;
    for (const TextDocumentContentChangeEvent &change : params.contentChanges)
      document->apply(change);
    document->version = params.textDocument.version;
    publish(*document);
    publishImporters(document->uri);
  });
  onNotification<DocumentParams>("textDocument/didSave", [this](const auto &params) {
    // The front end reads import files from disk, so it sees their new text only after a save.
    const Document *document = workspace_.find(params.textDocument.uri);
    if (document && document->hasModules())
      publish(*document);
    publishImporters(params.textDocument.uri);
  });
  onNotification<DocumentParams>("textDocument/didClose", [this](const auto &params) {
    const URIForFile &uri = params.textDocument.uri;
    workspace_.close(uri);
    connection_.notify("textDocument/publishDiagnostics",
                       json::Object{{"uri", uri}, {"diagnostics", json::Array()}});
    publishImporters(uri);
  });
}

void Server::addRequests() {
  using CursorParams = protocol::TextDocumentPositionParams;
  auto atCursor = [](auto feature) {
    return [feature](const Analysis &analysis, const CursorParams &params) {
      return feature(analysis, analysis.offsetOf(params.position));
    };
  };
  onRequest<CursorParams>(
      "textDocument/completion",
      atCursor(std::bind_front(complete, std::cref(client_), std::cref(workspace_))));
  onRequest<CursorParams>("textDocument/definition", atCursor(findDefinition));
  onRequest<CursorParams>("textDocument/hover",
                          atCursor(std::bind_front(hover, std::cref(client_))));
  onRequest<CursorParams>("textDocument/documentHighlight", atCursor(highlightUses));
  onRequest<CursorParams>("textDocument/signatureHelp",
                          atCursor(std::bind_front(helpWithCall, std::cref(client_))));
  onRequest<CursorParams>("textDocument/prepareRename", atCursor(prepareRename));

  onRequest<protocol::ReferenceParams>(
      "textDocument/references", [this](const Analysis &analysis, const auto &params) {
        return findReferences(workspace_, analysis, analysis.offsetOf(params.position),
                              params.context.includeDeclaration);
      });
  onRequest<RenameParams>(
      "textDocument/rename", [this](const Analysis &analysis, const auto &params) {
        return rename(workspace_, analysis, analysis.offsetOf(params.position), params.newName);
      });
  onRequest<CodeActionParams>("textDocument/codeAction",
                              std::bind_front(listActions, std::cref(client_)));
  onRequest<DocumentParams>(
      "textDocument/documentSymbol",
      [this](const Analysis &analysis, const auto &) { return outline(client_, analysis); });
  onRequest<DocumentParams>(
      "textDocument/semanticTokens/full",
      [](const Analysis &analysis, const auto &) { return semanticTokens(analysis); });
}

bool Server::run() {
  while (std::optional<Message> message = connection_.receive()) {
    if (message->method == "exit")
      break;
    if (message->id) {
      json::Value id = *message->id;
      connection_.reply(std::move(id), answer(*message));
    } else if (state_ == State::Running && notifications_.contains(message->method)) {
      notifications_[message->method](message->params);
    }
  }
  return state_ == State::ShutDown;
}

Reply Server::answer(const Message &request) {
  if (state_ == State::Starting) {
    if (request.method != "initialize")
      return failure(ErrorCode::ServerNotInitialized, "the first request must be 'initialize'");
    state_ = State::Running;
    client_ = Client::describedBy(request.params);
    return describeServer(client_);
  }
  if (state_ == State::ShutDown)
    return failure(ErrorCode::InvalidRequest, "the server has shut down");
  if (request.method == "initialize")
    return failure(ErrorCode::InvalidRequest, "the server is already initialized");
  if (request.method == "shutdown") {
    state_ = State::ShutDown;
    return nullptr;
  }
  if (!requests_.contains(request.method))
    return failure(ErrorCode::MethodNotFound, "there is no method " + request.method);
  return requests_[request.method](request.params);
}

void Server::publish(const Document &document) {
  std::unique_ptr<Analysis> analysis = workspace_.analyse(document);
  connection_.notify("textDocument/publishDiagnostics",
                     json::Object{{"uri", document.uri},
                                  {"version", document.version},
                                  {"diagnostics", analysis ? listDiagnostics(client_, *analysis)
                                                           : json::Array()}});
}

/// Renews the diagnostics of the open documents that may import the changed one.
void Server::publishImporters(const protocol::URIForFile &changed) {
  llvm::StringRef folder = llvm::sys::path::parent_path(changed.file());
  for (const auto &[path, document] : workspace_.documents())
    if (document.hasModules() && document.uri != changed && document.folder() == folder)
      publish(document);
}

} // namespace pins::lsp
