#include "Basic/Edits.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace pins {
namespace {

constexpr StringRef Blanks = " \t";

StringRef textBefore(const SourceFile &file, Span span) {
  return file.text({file.span().begin, span.begin});
}

StringRef textAfter(const SourceFile &file, Span span) {
  return file.text({span.end, file.span().end});
}

Span extentOf(const Fix &fix) {
  return fix.edits.front().span.through(fix.edits.back().span);
}

bool overlap(Span one, Span other) {
  return one.begin < other.end && other.begin < one.end;
}

bool haveSameEdits(const Fix &one, const Fix &other) {
  return llvm::equal(one.edits, other.edits, [](const Edit &left, const Edit &right) {
    return left.span == right.span && left.text == right.text;
  });
}

/// The edits that have been accepted so far. Those at one offset are applied in this order.
class AcceptedEdits {
public:
  bool clashesWith(const Fix &fix) const {
    return llvm::any_of(fix.edits, [&](const Edit &edit) { return clashesWith({&edit, &fix}); });
  }

  void add(const Fix &fix) {
    for (const Edit &edit : fix.edits)
      byStart_.emplace(edit.span.begin, Entry{&edit, &fix});
  }

  std::vector<Edit> list() const {
    std::vector<Edit> edits;
    for (const Entry &entry : llvm::make_second_range(byStart_))
      edits.push_back(*entry.edit);
    return edits;
  }

private:
  struct Entry {
    const Edit *edit;
    const Fix *fix;
  };

  bool clashesWith(Entry later) const {
    Span span = later.edit->span;
    auto first = byStart_.lower_bound(span.begin);
    if (first != byStart_.begin())
      --first;
    return std::any_of(first, byStart_.upper_bound(span.end), [&](const auto &entry) {
      return entry.first == span.begin ? !mayFollow(entry.second, later)
                                       : overlap(entry.second.edit->span, span);
    });
  }

  /// For two edits at one offset. Brackets that the two fixes add must end up properly nested.
  static bool mayFollow(Entry earlier, Entry later) {
    if (earlier.edit->span.size() != 0 || haveSameEdits(*earlier.fix, *later.fix))
      return false;
    if (later.edit->span.size() != 0 || earlier.edit->text == later.edit->text)
      return true;
    Offset here = later.edit->span.begin;
    Span first = extentOf(*earlier.fix);
    Span second = extentOf(*later.fix);
    return second.begin == here && (first.end == here || first.end >= second.end);
  }

  std::multimap<Offset, Entry> byStart_;
};

std::string withWindowsLineEnds(StringRef text) {
  std::string result;
  for (char byte : text) {
    if (byte == '\n' && !result.ends_with('\r'))
      result += '\r';
    result += byte;
  }
  return result;
}

/// Edits that overlap each other can come only from code that is broken in other ways too.
void sortEdits(Fix &fix) {
  std::multimap<std::pair<Offset, Offset>, Edit> byPlace;
  for (Edit &edit : fix.edits)
    byPlace.emplace(std::pair(edit.span.begin, edit.span.end), std::move(edit));
  llvm::move(llvm::make_second_range(byPlace), fix.edits.begin());
  auto clash = [](const Edit &edit, const Edit &next) {
    return edit.span.end > next.span.begin;
  };
  if (std::ranges::adjacent_find(fix.edits, clash) != fix.edits.end())
    fix.edits.clear();
}

void adaptLineEnds(Fix &fix, const SourceManager &sources) {
  for (Edit &edit : fix.edits)
    if (StringRef(edit.text).contains('\n') &&
        sources.fileAt(edit.span.begin).text().split('\n').first.ends_with("\r"))
      edit.text = withWindowsLineEnds(edit.text);
}

bool dropsComment(const Fix &fix, const SourceManager &sources, StringRef commentMark) {
  size_t removed = 0;
  size_t added = 0;
  for (const Edit &edit : fix.edits) {
    // A whole comment has its line end in the span too.
    StringRef replaced = sources.text(edit.span);
    removed += replaced.take_front(replaced.rfind('\n') + 1).count(commentMark);
    added += StringRef(edit.text).count(commentMark);
  }
  return removed > added;
}

} // namespace

std::vector<Edit> surround(Span span, const llvm::Twine &before, const llvm::Twine &after) {
  std::vector<Edit> edits{insertion(span.begin, before), insertion(span.end, after)};
  llvm::erase_if(edits, [](const Edit &edit) { return edit.text.empty(); });
  return edits;
}

Edit spacedReplacement(const SourceFile &file, Span span, StringRef text) {
  StringRef before = textBefore(file, span).take_back();
  StringRef after = textAfter(file, span).take_front();
  Edit edit{span, text.str()};
  if (llvm::isAlpha(text.front()) && !before.ltrim(" \t\r\n(").empty())
    edit.text.insert(0, " ");
  if (llvm::isAlpha(text.back()) && !after.ltrim(" \t\r\n;,.)").empty())
    edit.text += ' ';
  return edit;
}

Edit removal(const SourceFile &file, Span span) {
  StringRef before = textBefore(file, span).rtrim(Blanks);
  StringRef after = textAfter(file, span).ltrim(Blanks);
  Offset begin = file.span().begin + before.size();
  bool startsLine = before.empty() || before.ends_with("\n");
  bool endsLine = after.starts_with("\n") || after.starts_with("\r\n");
  if (startsLine && endsLine)
    after = after.split('\n').second;
  Offset end = file.span().end - after.size();
  if (startsLine)
    return {{endsLine ? begin : span.begin, end}, ""};
  // Two words must stay apart.
  bool isFollowedByWord = end == span.end && !after.empty() && llvm::isAlnum(after.front());
  return {{begin, span.end}, isFollowedByWord ? " " : ""};
}

std::string indentationAt(const SourceFile &file, Offset offset) {
  StringRef before = textBefore(file, Span::at(offset));
  StringRef line = before.drop_front(before.rfind('\n') + 1);
  return line.take_front(line.find_first_not_of(Blanks)).str();
}

const Fix *firstFixWithEdits(const Diagnostic &diagnostic) {
  auto found = llvm::find_if(diagnostic.fixes, [](const Fix &fix) { return !fix.edits.empty(); });
  return found == diagnostic.fixes.end() ? nullptr : &*found;
}

const Fix *certainFixOf(const Diagnostic &diagnostic) {
  const Fix *fix = firstFixWithEdits(diagnostic);
  return diagnostic.severity == Severity::Error && fix && !fix->isGuess ? fix : nullptr;
}

void reconcileEdits(DiagnosticEngine &diagnostics, const SourceManager &sources,
                    StringRef commentMark) {
  std::multimap<Offset, Diagnostic *> errors;
  for (Diagnostic &diagnostic : diagnostics.reported()) {
    for (Fix &fix : diagnostic.fixes) {
      sortEdits(fix);
      adaptLineEnds(fix, sources);
      fix.isGuess = fix.isGuess || dropsComment(fix, sources, commentMark);
    }
    if (diagnostic.severity == Severity::Error)
      errors.emplace(diagnostic.span.begin, &diagnostic);
  }

  AcceptedEdits accepted;
  for (Diagnostic *error : llvm::make_second_range(errors)) {
    const Fix *fix = firstFixWithEdits(*error);
    if (fix && !accepted.clashesWith(*fix))
      accepted.add(*fix);
    else
      for (Fix &other : error->fixes)
        other.edits.clear();
  }
}

std::vector<Edit> certainEdits(llvm::ArrayRef<Diagnostic> diagnostics) {
  std::multimap<Offset, Fix> fixes;
  for (const Diagnostic &diagnostic : diagnostics)
    if (const Fix *fix = certainFixOf(diagnostic))
      sortEdits(fixes.emplace(diagnostic.span.begin, *fix)->second);
  AcceptedEdits accepted;
  for (const Fix &fix : llvm::make_second_range(fixes))
    if (!accepted.clashesWith(fix))
      accepted.add(fix);
  return accepted.list();
}

std::string applyEdits(const SourceFile &file, Span part, llvm::ArrayRef<Edit> edits) {
  std::string text;
  Span rest = part;
  for (const Edit &edit : edits) {
    if (edit.span.begin < rest.begin || edit.span.end > rest.end)
      continue;
    text += file.text({rest.begin, edit.span.begin});
    text += edit.text;
    rest.begin = edit.span.end;
  }
  return text + file.text(rest).str();
}

} // namespace pins
