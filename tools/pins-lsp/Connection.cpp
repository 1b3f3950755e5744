#include "Connection.h"

#include "llvm/ADT/StringExtras.h"

#include <iostream>

namespace pins::lsp {

using protocol::ErrorCode;

/// LLVM's JSON parser recurses, so a message full of brackets would overflow the stack.
static bool nestsTooDeeply(llvm::StringRef text) {
  constexpr int MostLevels = 500;
  int depth = 0;
  bool isInString = false;
  for (size_t index = 0; index < text.size() && depth <= MostLevels; ++index) {
    char character = text[index];
    if (character == '"')
      isInString = !isInString;
    else if (isInString && character == '\\')
      ++index;
    else if (!isInString && (character == '[' || character == '{'))
      ++depth;
    else if (!isInString && (character == ']' || character == '}'))
      --depth;
  }
  return depth > MostLevels;
}

/// Reads up to an empty line, and returns the length of the body that the headers give. That is 0
/// if they give none that is usable.
static size_t readHeaders() {
  constexpr size_t LongestBody = size_t{1} << 30;
  size_t length = 0;
  for (std::string line; std::getline(std::cin, line) && !llvm::StringRef(line).trim().empty();) {
    auto [name, value] = llvm::StringRef(line).split(':');
    if (name.trim().equals_insensitive("Content-Length") &&
        (!llvm::to_integer(value.trim(), length, 10) || length > LongestBody))
      length = 0;
  }
  return length;
}

std::optional<Message> Connection::receive() {
  while (std::cin) {
    std::string text(readHeaders(), '\0');
    if (text.empty() || !std::cin.read(text.data(), static_cast<std::streamsize>(text.size())))
      continue;
    if (std::optional<Message> message = decode(text))
      return message;
  }
  return std::nullopt;
}

void Connection::reply(json::Value id, Reply result) {
  if (result)
    aliases_.restoreIn(*result);
  output_.reply(std::move(id), std::move(result));
}

void Connection::notify(llvm::StringRef method, json::Value params) {
  aliases_.restoreIn(params);
  output_.notify(method, std::move(params));
}

std::optional<Message> Connection::decode(llvm::StringRef text) {
  if (nestsTooDeeply(text)) {
    reply(nullptr, failure(ErrorCode::ParseError, "the message nests too deeply"));
    return std::nullopt;
  }
  llvm::Expected<json::Value> value = json::parse(text);
  if (!value) {
    reply(nullptr, failure(ErrorCode::ParseError, llvm::toString(value.takeError())));
    return std::nullopt;
  }

  json::Object fields;
  if (json::Object *object = value->getAsObject())
    fields = std::move(*object);
  // The server sends no requests, so it ignores responses.
  if (fields.get("result") || fields.get("error"))
    return std::nullopt;

  Message message;
  if (json::Value *id = fields.get("id"))
    message.id = std::move(*id);
  std::optional<llvm::StringRef> method = fields.getString("method");
  if (!method || fields.getString("jsonrpc") != "2.0") {
    reply(message.id.value_or(nullptr),
          failure(ErrorCode::InvalidRequest, "the message is no request of JSON-RPC 2.0"));
    return std::nullopt;
  }
  message.method = method->str();
  if (json::Value *params = fields.get("params"))
    message.params = std::move(*params);
  aliases_.replaceIn(message.params);
  return message;
}

} // namespace pins::lsp
