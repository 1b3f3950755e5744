#include "Syntax/Vocabulary.h"

namespace pins {

std::optional<Escape> readQuoteEscape(llvm::StringRef text, char quote) {
  if (text[1] == quote || text[1] == '\\')
    return Escape{text[1]};
  return std::nullopt;
}

std::string QuotedForm::decode(llvm::StringRef literal) const {
  std::string value;
  llvm::StringRef rest = literal.drop_front().drop_back();
  while (!rest.empty()) {
    Escape item{rest.front(), rest.front() == quote ? 2U : 1U};
    if (readEscape && rest.front() == '\\')
      item = readEscape(rest, quote).value_or(item);
    // Drop the CR of a CRLF, so that a string's value does not depend on the file's line endings.
    if (!rest.starts_with("\r\n"))
      value += item.value;
    rest = rest.drop_front(item.length);
  }
  return value;
}

const QuotedForm *Vocabulary::formFor(char quote) const {
  for (const QuotedForm &form : quotedForms)
    if (form.quote == quote)
      return &form;
  return nullptr;
}

} // namespace pins
