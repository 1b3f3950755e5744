#include "Lines.h"

#include "Basic/Text.h"

#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace pins::judge {

constexpr size_t MostBytesShown = 200;

std::vector<StringRef> linesOf(StringRef text) {
  std::vector<StringRef> lines;
  while (!text.empty()) {
    auto [line, rest] = text.split('\n');
    line.consume_back("\r");
    lines.push_back(line);
    text = rest;
  }
  return lines;
}

std::vector<StringRef> numbersIn(StringRef line) {
  std::vector<StringRef> numbers;
  for (size_t end = 0; end < line.size();) {
    size_t digits = line.find_if(llvm::isDigit, end);
    if (digits == StringRef::npos)
      break;
    size_t begin = digits > end && line[digits - 1] == '-' ? digits - 1 : digits;
    end = line.find_if_not(llvm::isDigit, digits);
    numbers.push_back(line.slice(begin, end));
  }
  return numbers;
}

std::string shapeOf(StringRef line) {
  std::string shape;
  const char *copied = line.begin();
  for (StringRef number : numbersIn(line)) {
    shape.append(copied, number.begin()).push_back('#');
    copied = number.end();
  }
  return shape.append(copied, line.end());
}

std::string replaceAll(StringRef text, StringRef from, StringRef to) {
  return llvm::join(llvm::split(text, from), to);
}

std::string withoutColours(StringRef text) {
  constexpr StringRef Start = "\x1b[";
  std::string plain;
  for (size_t found = text.find(Start); found != StringRef::npos; found = text.find(Start)) {
    StringRef rest = text.drop_front(found + Start.size()).ltrim("0123456789;");
    bool isColour = rest.consume_front("m");
    plain += isColour ? text.take_front(found) : text.drop_back(rest.size());
    text = rest;
  }
  return plain + text.str();
}

std::string excerptOf(llvm::ArrayRef<StringRef> lines, size_t mostLines) {
  std::vector<std::string> shown;
  for (StringRef line : lines.take_front(mostLines))
    shown.push_back(printableLines(line.take_front(MostBytesShown)) +
                    (line.size() > MostBytesShown ? "..." : ""));
  if (lines.size() > mostLines)
    shown.push_back("... and " + counted(lines.size() - mostLines, "more line"));
  return llvm::join(shown, "\n");
}

std::string indent(StringRef text, StringRef indentation) {
  std::string indented;
  for (StringRef line : linesOf(text))
    indented += (indentation + line + "\n").str();
  return indented;
}

} // namespace pins::judge
