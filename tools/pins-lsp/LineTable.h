// Converts between the compiler's bytes and the protocol's lines and columns.

#pragma once

#include "Protocol.h"

#include <vector>

namespace pins::lsp {

/// The protocol counts from 0, ends a line at LF, CRLF or CR, and measures it in UTF-16 code units.
class LineTable {
public:
  /// `firstColumn` is the column of the first byte: 1 if a byte-order mark was removed from `text`.
  explicit LineTable(llvm::StringRef text, unsigned firstColumn = 0);

  protocol::Position positionOf(size_t index) const;
  /// A position past the end of its line, or of the text, is clamped to that end.
  size_t indexOf(protocol::Position position) const;

private:
  struct Line {
    size_t begin;
    /// Before the line break.
    size_t end;
  };

  std::vector<Line> lines_;
  /// The column of each byte and of the end of the text, so that a look-up is quick on any line.
  std::vector<unsigned> columns_;
};

} // namespace pins::lsp
