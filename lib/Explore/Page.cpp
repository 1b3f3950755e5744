#include "Explore/Page.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Base64.h"
#include "llvm/Support/Compression.h"

namespace zlib = llvm::compression::zlib;

namespace pins::explore {

/// All of the user's text is in the data, and Base64 has no character that means anything to HTML.
std::string makePage(const json::Value &data) {
  std::string bytes = serialize(data);
  // Some builds of LLVM lack zlib. The page tells the two forms apart by their first byte.
  if (zlib::isAvailable()) {
    llvm::SmallVector<uint8_t, 0> compressed;
    zlib::compress(llvm::arrayRefFromStringRef(bytes), compressed);
    bytes = llvm::toStringRef(compressed);
  }
  auto [before, after] = pageTemplate().split("{{data}}");
  return before.str() + llvm::encodeBase64(bytes) + after.str();
}

} // namespace pins::explore
