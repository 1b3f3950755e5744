#include "LineTable.h"

#include "Basic/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <algorithm>

namespace pins::lsp {

constexpr uint32_t LastCodeInOneUnit = 0xFFFF;

LineTable::LineTable(llvm::StringRef text, unsigned firstColumn) : columns_(text.size() + 1) {
  size_t lineBegin = 0;
  unsigned column = firstColumn;
  for (size_t index = 0; index < text.size();) {
    char byte = text[index];
    if (byte == '\n' || byte == '\r') {
      size_t length = text.substr(index).starts_with("\r\n") ? 2 : 1;
      std::fill_n(&columns_[index], length, column);
      lines_.push_back({lineBegin, index});
      index += length;
      lineBegin = index;
      column = 0;
    } else if (llvm::isASCII(byte)) {
      columns_[index++] = column++;
    } else {
      Character character = firstCharacter(text.substr(index));
      std::fill_n(&columns_[index], character.bytes, column);
      index += character.bytes;
      column += character.code > LastCodeInOneUnit ? 2 : 1;
    }
  }
  columns_.back() = column;
  lines_.push_back({lineBegin, text.size()});
}

protocol::Position LineTable::positionOf(size_t index) const {
  index = std::min(index, lines_.back().end);
  auto next = llvm::partition_point(lines_, [&](Line line) { return line.begin <= index; });
  return {static_cast<int>(next - lines_.begin() - 1), static_cast<int>(columns_[index])};
}

size_t LineTable::indexOf(protocol::Position position) const {
  if (position.line < 0)
    return 0;
  if (static_cast<size_t>(position.line) >= lines_.size())
    return lines_.back().end;
  Line line = lines_[position.line];
  unsigned column = std::max(position.character, 0);
  return std::lower_bound(&columns_[line.begin], &columns_[line.end], column) - columns_.data();
}

} // namespace pins::lsp
