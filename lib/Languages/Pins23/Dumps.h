// The phase dumps of the PINS'23 course, exact to the byte. docs/pins23-dumps.md has the formats.

#pragma once

#include "pins/AST/Program.h"
#include "pins/Basic/Diagnostic.h"
#include "pins/Basic/SourceManager.h"

#include "llvm/Support/Error.h"

#include <string>

namespace pins::pins23 {

/// Each dump is the one before it with more notes on the nodes.
enum class TreeDump : uint8_t { Ast, Names, Types, Frames };

/// Lexes `file` as the course does, with no guesses at what was meant, and lists its tokens.
std::string dumpTokens(SourceFile &file, DiagnosticEngine &diagnostics);

/// `program` must have passed the phase that `kind` shows. Fails if the dump would be huge.
llvm::Expected<std::string> dumpTree(const Program &program, const SourceManager &sources,
                                     TreeDump kind);

/// Formats `span` as "[line:column-line:column]".
std::string formatSpan(Span span, const SourceFile &file);

} // namespace pins::pins23
