// The server's life cycle, and the dispatch of each message to its handler.

#pragma once

#include "Client.h"
#include "Connection.h"
#include "Workspace.h"

#include "llvm/ADT/StringMap.h"

#include <functional>

namespace pins::lsp {

class Server {
public:
  Server();

  /// Serves until the editor says `exit` or goes away. Returns whether it asked to shut down first.
  bool run();

private:
  enum class State : uint8_t { Starting, Running, ShutDown };

  void addNotifications();
  void addRequests();
  template <typename Params, typename Handler>
  void onNotification(llvm::StringRef method, Handler handler);
  template <typename Params, typename Handler>
  void onRequest(llvm::StringRef method, Handler handler);

  Reply answer(const Message &request);
  void publish(const Document &document);
  void publishImporters(const protocol::URIForFile &changed);

  Connection connection_;
  Client client_;
  Workspace workspace_;
  State state_ = State::Starting;
  llvm::StringMap<std::function<void(const json::Value &)>> notifications_;
  llvm::StringMap<std::function<Reply(const json::Value &)>> requests_;
};

} // namespace pins::lsp
