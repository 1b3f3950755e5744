// Making the edits of fixes, and applying them.

#pragma once

#include "pins/Basic/Diagnostic.h"
#include "pins/Basic/SourceManager.h"

namespace pins {

inline Edit insertion(Offset offset, const llvm::Twine &text) {
  return {Span::at(offset), text.str()};
}

/// Puts text before and after `span`. Either text may be empty.
std::vector<Edit> surround(Span span, const llvm::Twine &before, const llvm::Twine &after);
/// Replaces `span` with `text`, and adds spaces where a word would run into its neighbours.
Edit spacedReplacement(const SourceFile &file, Span span, llvm::StringRef text);
/// Removes `span` with the blanks on one side of it, or its whole line if nothing else is there.
Edit removal(const SourceFile &file, Span span);

/// The blanks at the start of the line that has `offset`.
std::string indentationAt(const SourceFile &file, Offset offset);

/// The first fix that has edits, which is the one that tools apply; null if there is none.
const Fix *firstFixWithEdits(const Diagnostic &diagnostic);
/// That fix, if it is an error's and may be applied without asking; otherwise null.
const Fix *certainFixOf(const Diagnostic &diagnostic);

/// Makes it safe to apply the first fix of every error at once. A fix that would clash with that of
/// an earlier error loses its edits, and is offered again once the other has been applied. Also
/// sorts the edits of each fix, gives them the line ends of their file, and makes a guess of a fix
/// that would drop a comment.
void reconcileEdits(DiagnosticEngine &diagnostics, const SourceManager &sources,
                    llvm::StringRef commentMark);

/// The edits of the fixes that are certain and do not clash, in the order in which to apply them.
std::vector<Edit> certainEdits(llvm::ArrayRef<Diagnostic> diagnostics);

/// The text of `part` of `file` after `edits`, which must be in source order. Those that lie
/// elsewhere are ignored.
std::string applyEdits(const SourceFile &file, Span part, llvm::ArrayRef<Edit> edits);

} // namespace pins
