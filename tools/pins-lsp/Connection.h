// JSON-RPC over standard input and output.
//
// LLVM's transport writes the messages. It does not read them: it takes a header in only one case
// of letters, stops at the first message that is JSON but not JSON-RPC, and does not answer one
// that is not JSON.

#pragma once

#include "Protocol.h"
#include "UriAliases.h"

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

  void reply(json::Value id, Reply result);
  void notify(llvm::StringRef method, json::Value params);

private:
  std::optional<Message> decode(llvm::StringRef text);

  UriAliases aliases_;
  protocol::JSONTransport output_{stdin, llvm::outs()};
};

} // namespace pins::lsp
