// How the page's data spells spans and text. page/data.js has the types of all that data.

#pragma once

#include "Basic/Text.h"
#include "pins/Basic/Span.h"

#include "llvm/Support/JSON.h"

namespace pins::explore {

namespace json = llvm::json;

inline json::Value spanToJson(Span span) {
  if (!span.isValid())
    return nullptr;
  return json::Array{span.begin, span.end};
}

/// One character for each byte, so that any bytes survive and offsets into them stay right.
inline json::Value bytesToJson(llvm::StringRef bytes) {
  std::string text;
  for (unsigned char byte : bytes)
    appendUtf8(text, byte);
  return text;
}

inline std::string serialize(const json::Value &value) {
  std::string text;
  llvm::raw_string_ostream(text) << value;
  return text;
}

} // namespace pins::explore
