// Finds the ends of block comments.

#pragma once

#include "Syntax/Vocabulary.h"

#include <optional>
#include <vector>

namespace pins {

/// Lexing may go on after an opening delimiter that is never closed, so a search to the end of the
/// file for each one would take quadratic time. This class finds all delimiters in one pass.
class BlockComments {
public:
  BlockComments(llvm::StringRef text, const BlockCommentForm &form);

  /// The index just after the comment that opens at `begin`, if anything closes it.
  std::optional<size_t> findEnd(size_t begin) const;

private:
  /// An opening or closing delimiter in the text.
  struct Mark {
    size_t index;
    bool opens;
    /// How many comments that are open before this mark get closed by it and the later ones.
    size_t closable = 0;
  };

  BlockCommentForm form_;
  std::vector<Mark> marks_;
};

} // namespace pins
