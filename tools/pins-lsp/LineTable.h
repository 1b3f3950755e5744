// Converts between the compiler's bytes and the protocol's lines and columns.

#pragma once

#include "Protocol.h"

#include <vector>

namespace pins::lsp {

/// The protocol counts from 0, ends a line at LF, CRLF or CR, and measures it in UTF-16 code units.
class LineTable {
public:
  /// `firstColumn` is the column of the first byte, for a text that has lost its byte-order mark.
  explicit LineTable(llvm::StringRef text, unsigned firstColumn = 0);

  protocol::Position positionOf(size_t index) const;
  /// A position beyond its line, or beyond the text, means the end of that.
  size_t indexOf(protocol::Position position) const;

private:
  struct Line {
    size_t begin;
    /// Before the line break.
    size_t end;
  };

  std::vector<Line> lines_;
  /// For each byte and for the end, so that a look-up is quick however long the line is.
  std::vector<unsigned> columns_;
};

} // namespace pins::lsp
