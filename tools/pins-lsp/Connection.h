// JSON-RPC over standard input and output.
//
// LLVM's transport splits the input into messages. Its message loop is not used, since that stops
// at the first message that is JSON but not JSON-RPC, and does not answer one that is not JSON.

#pragma once

#include "Protocol.h"

#include "llvm/Support/LSP/Transport.h"

#include <cstdio>
#include <optional>

namespace pins::lsp {

struct Message {
  std::string method;
  json::Value params = nullptr;
  /// Only a request has one. A notification gets no reply.
  std::optional<json::Value> id;
};

class Connection {
public:
  /// Waits for the next well-formed message, and answers all others with an error. Returns nothing
  /// at the end of the input.
  std::optional<Message> receive();

  void reply(json::Value id, Reply result) { output_.reply(std::move(id), std::move(result)); }
  void notify(llvm::StringRef method, json::Value params) {
    output_.notify(method, std::move(params));
  }

private:
  std::optional<Message> decode(llvm::StringRef text);

  protocol::JSONTransportInputOverFile input_{stdin};
  protocol::JSONTransport output_{stdin, llvm::outs()};
};

} // namespace pins::lsp
