// Diagnostics for people: a headline, then the source line with the span marked.

#include "pins/Basic/DiagnosticPrinter.h"

#include "Basic/Text.h"

#include "llvm/Support/Format.h"
#include "llvm/Support/Unicode.h"

using llvm::raw_ostream;
using llvm::StringRef;

namespace pins {
namespace {

/// How many bytes of a long line are shown on each side of the mark, and under it.
constexpr size_t ContextBytes = 100;

/// One source line, cut at the two ends of the marked part.
struct Excerpt {
  uint32_t line;
  std::string before;
  std::string marked;
  std::string after;
};

std::string displayed(StringRef text) {
  std::string spaced;
  for (char byte : text)
    spaced += byte == '\t' ? "    " : std::string(1, byte);
  return printable(spaced);
}

size_t displayWidth(StringRef text) {
  return static_cast<size_t>(std::max(0, llvm::sys::unicode::columnWidthUTF8(text)));
}

/// The last line of `text`, ready for display. A long line loses its start.
std::string lineEndingAt(StringRef text) {
  StringRef near = text.take_back(ContextBytes);
  if (size_t newline = near.rfind('\n'); newline != StringRef::npos)
    return displayed(near.drop_front(newline + 1));
  if (near.size() == text.size())
    return displayed(near);
  return "..." + displayed(near.drop_while(isContinuationByte));
}

/// The first line of `text`, cut to at most ContextBytes at a character boundary.
StringRef lineStartingAt(StringRef text) {
  size_t end = std::min(text.take_front(ContextBytes).find_first_of("\r\n"), ContextBytes);
  while (end > 0 && end < text.size() && isContinuationByte(text[end]))
    --end;
  return text.take_front(end);
}

Excerpt excerptOf(const SourceFile &file, Span span) {
  StringRef marked = lineStartingAt(file.text(span));
  StringRef rest = file.text({span.begin, file.span().end}).drop_front(marked.size());
  StringRef after = lineStartingAt(rest);
  rest = rest.drop_front(after.size());
  bool isClipped = !rest.empty() && rest.front() != '\n' && rest.front() != '\r';
  return {file.position(span.begin).line, lineEndingAt(file.text({file.span().begin, span.begin})),
          displayed(marked), displayed(after) + (isClipped ? "..." : "")};
}

class TextPrinter {
public:
  TextPrinter(raw_ostream &out, const SourceManager &sources) : out_(out), sources_(sources) {}

  void print(const Diagnostic &diagnostic, StringRef tool) {
    const DiagnosticInfo &info = infoOf(diagnostic.id);
    std::string message = diagnostic.message;
    if (info.diagnosticClass != DiagnosticClass::Error)
      message += " [-W" + info.name.str() + "]";

    if (!diagnostic.span.isValid())
      out_ << tool << ": ";
    if (diagnostic.severity == Severity::Error)
      printMessage(diagnostic.span, "error", raw_ostream::RED, message);
    else
      printMessage(diagnostic.span, "warning", raw_ostream::MAGENTA, message);
    for (const Note &note : diagnostic.notes)
      printMessage(note.span, "note", raw_ostream::CYAN, note.message);
    for (const Fix &fix : diagnostic.fixes)
      printFix(fix);
  }

private:
  void printBold(raw_ostream::Colors color, const llvm::Twine &text) {
    out_.changeColor(color, /*Bold=*/true) << text;
    out_.resetColor();
  }

  void printMessage(Span span, StringRef level, raw_ostream::Colors color, StringRef message) {
    if (span.isValid()) {
      Position position = sources_.position(span.begin);
      std::string file = printable(sources_.fileAt(span.begin).name());
      printBold(raw_ostream::SAVEDCOLOR,
                llvm::formatv("{0}:{1}:{2}: ", file, position.line, position.column));
    }
    printBold(color, level + ": ");
    printBold(raw_ostream::SAVEDCOLOR, message);
    out_ << '\n';
    if (span.isValid())
      printExcerpt(excerptOf(sources_.fileAt(span.begin), span), '^', '~', color);
  }

  void printFix(const Fix &fix) {
    printBold(raw_ostream::GREEN, "help: ");
    out_ << fix.message << '\n';
    if (fix.edits.empty())
      return;

    // Show the line as it would be after the edits, if they leave it one short line.
    Span whole = fix.edits.front().span.through(fix.edits.back().span);
    const SourceFile &file = sources_.fileAt(whole.begin);
    if (whole.size() > ContextBytes || file.text(whole).contains('\n'))
      return;
    std::string edited;
    Offset copiedUpTo = whole.begin;
    for (const Edit &edit : fix.edits) {
      edited += file.text({copiedUpTo, edit.span.begin}).str() + edit.text;
      copiedUpTo = edit.span.end;
    }
    if (edited.size() > 2 * ContextBytes || StringRef(edited).contains('\n'))
      return;
    Excerpt excerpt = excerptOf(file, whole);
    excerpt.marked = displayed(edited);
    char mark = whole.size() == 0 ? '+' : '~';
    printExcerpt(excerpt, edited.empty() ? ' ' : mark, mark, raw_ostream::GREEN);
  }

  void printExcerpt(const Excerpt &excerpt, char first, char rest, raw_ostream::Colors color) {
    std::string number = llvm::formatv("{0,5}", excerpt.line);
    out_ << number << " | " << excerpt.before << excerpt.marked << excerpt.after << '\n';
    if (first == ' ')
      return;
    out_.indent(number.size()) << " | ";
    out_.indent(displayWidth(excerpt.before));
    size_t width = std::max<size_t>(displayWidth(excerpt.marked), 1);
    printBold(color, first + std::string(width - 1, rest));
    out_ << '\n';
  }

  raw_ostream &out_;
  const SourceManager &sources_;
};

} // namespace

void printDiagnostic(raw_ostream &out, const Diagnostic &diagnostic, const SourceManager &sources,
                     StringRef tool, bool inColor) {
  // Print into a buffer first, so that only `inColor` decides about colours. A stream such as
  // llvm::errs() would write colour codes into a pipe too.
  std::string text;
  llvm::raw_string_ostream buffer(text);
  buffer.enable_colors(inColor);
  TextPrinter(buffer, sources).print(diagnostic, tool);
  out << text;
}

} // namespace pins
