// Lets the rest of the server see only plain `file:///` URIs, which are all that LLVM's types for
// the protocol take.
//
// An editor may also write "file://localhost/a.pins", or "untitled:Untitled-1" for a buffer that
// was never saved. Such a URI gets a plain alias on the way in, and its own spelling on the way
// out.

#pragma once

#include "Protocol.h"

#include "llvm/ADT/StringMap.h"

namespace pins::lsp {

class UriAliases {
public:
  /// Changes the URI of the document that the parameters of a message name.
  void replaceIn(json::Value &params);
  /// Changes back all aliases in a message for the editor.
  void restoreIn(json::Value &value) const;

private:
  std::string restore(llvm::StringRef uri) const;

  /// The editor's spelling of each alias.
  llvm::StringMap<std::string> originals_;
};

} // namespace pins::lsp
