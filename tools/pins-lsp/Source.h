// A file as the editor or the disk has it.

#pragma once

#include "Protocol.h"

namespace pins::lsp {

struct Source {
  protocol::URIForFile uri;
  std::string text;
};

} // namespace pins::lsp
