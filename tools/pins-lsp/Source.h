// The text of a file, from the editor or from disk.

#pragma once

#include "Protocol.h"

namespace pins::lsp {

struct Source {
  protocol::URIForFile uri;
  std::string text;
};

} // namespace pins::lsp
