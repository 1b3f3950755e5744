#include "pins/Basic/SourceManager.h"

#include "Basic/Encoding.h"
#include "Basic/Limits.h"
#include "Basic/Text.h"

#include "llvm/ADT/STLExtras.h"

#include <limits>

namespace pins {

constexpr size_t BytesPerMilestone = 128;

Position SourceFile::advance(Position position, llvm::StringRef text) const {
  for (char byte : text) {
    if (byte == '\n')
      position = {position.line + 1, 1};
    else if (byte == '\t')
      position.column += tabs_.width - (tabs_.hasStops ? (position.column - 1) % tabs_.width : 0);
    else if (!isContinuationByte(byte))
      ++position.column;
  }
  return position;
}

Position SourceFile::position(Offset offset) const {
  size_t index = offset - begin_;
  size_t milestone = index / BytesPerMilestone;
  if (milestones_.empty())
    milestones_.emplace_back();
  while (milestones_.size() <= milestone) {
    size_t from = (milestones_.size() - 1) * BytesPerMilestone;
    milestones_.push_back(advance(milestones_.back(), text().substr(from, BytesPerMilestone)));
  }
  return advance(milestones_[milestone], text().slice(milestone * BytesPerMilestone, index));
}

void SourceFile::setTabRule(TabRule rule) {
  tabs_ = rule;
  milestones_.clear();
}

SourceFile *SourceManager::add(std::string name, std::string bytes) {
  // Leave a gap of one between files, so that the end of a file is not the start of the next.
  Offset begin = files_.empty() ? 1 : files_.back().span().end + 1;
  if (bytes.size() > limits::SourceBytes)
    return nullptr;
  std::string text = decodeSource(std::move(bytes));
  if (text.size() >= std::numeric_limits<Offset>::max() - begin)
    return nullptr;
  return &files_.emplace_back(std::move(name), std::move(text), begin);
}

const SourceFile &SourceManager::fileAt(Offset offset) const {
  return *llvm::partition_point(files_,
                                [&](const SourceFile &file) { return file.span().end < offset; });
}

} // namespace pins
