#include "Syntax/BlockComments.h"

#include "llvm/ADT/STLExtras.h"

namespace pins {

BlockComments::BlockComments(llvm::StringRef text, const BlockCommentForm &form) : form_(form) {
  for (size_t index = 0; index < text.size();) {
    llvm::StringRef rest = text.drop_front(index);
    if (form.nests && rest.starts_with(form.open)) {
      marks_.push_back({index, true});
      index += form.open.size();
    } else if (rest.starts_with(form.close)) {
      marks_.push_back({index, false});
      index += form.close.size();
    } else {
      ++index;
    }
  }

  size_t closable = 0;
  for (Mark &mark : llvm::reverse(marks_)) {
    if (!mark.opens)
      ++closable;
    else if (closable > 0)
      --closable;
    mark.closable = closable;
  }
}

std::optional<size_t> BlockComments::findEnd(size_t begin) const {
  size_t inside = begin + form_.open.size();
  auto mark = llvm::partition_point(marks_, [&](const Mark &m) { return m.index < inside; });
  if (mark == marks_.end() || mark->closable == 0)
    return std::nullopt;
  for (size_t depth = 1;; ++mark) {
    depth = mark->opens ? depth + 1 : depth - 1;
    if (depth == 0)
      return mark->index + form_.close.size();
  }
}

} // namespace pins
