// A PREV'25 function without a body is matched to the library by its name alone. Programs declare
// the library with types of their own choosing, so no types are checked against this table.

#include "AST/Routines.h"
#include "Languages/Prev25/Prev25.h"

using llvm::StringRef;

namespace pins::prev25 {
namespace {

struct LibraryFunction {
  StringRef name;
  const Routine *routine;
  StringRef declaration;
  /// Among entries with the same name, the first that gets at least this many arguments is taken.
  size_t fewestArguments = 0;
};

constexpr auto Library = std::to_array<LibraryFunction>({
    {"putint", &routines::PutInt, "fun putint(n : int) : void"},
    {"putchar", &routines::PutChar, "fun putchar(c : char) : void"},
    {"puts", &routines::PutText, "fun puts(s : ^char) : void"},
    {"printf", &routines::PutFormatted, "fun printf(format : ^char, n : int) : void"},
    {"putuint", &routines::PutUnsigned, "fun putuint(n : int) : void"},
    {"putint_hex", &routines::PutHex, "fun putint_hex(n : int) : void"},
    {"putint_bin", &routines::PutBinary, "fun putint_bin(n : int) : void"},
    {"getint", &routines::GetIntOrZero, "fun getint() : int"},
    {"getchar", &routines::GetChar8, "fun getchar() : char"},
    {"gets", &routines::GetLine, "fun gets(buffer : ^char, size : int) : int"},
    {"new", &routines::New, "fun new(size : int) : ^int"},
    {"malloc", &routines::New, "fun malloc(size : int) : ^int"},
    {"del", &routines::Delete, "fun del(block : ^int) : void"},
    {"free", &routines::Delete, "fun free(block : ^int) : void"},
    {"at", &routines::ElementAt, "fun at(first : ^int, index : int, size : int) : ^int"},
    {"random", &routines::RandomFrom, "fun random(lo : int, hi : int) : int", 2},
    {"random", &routines::RandomBelow, "", 1},
    {"random", &routines::Random, ""},
    {"seed", &routines::Seed, "fun seed(n : int) : void"},
    {"exit", &routines::Exit, "fun exit(code : int) : void", 1},
    {"exit", &routines::ExitSucceeding, ""},
    {"die", &routines::ExitSucceeding, "fun die() : void"},
});

} // namespace

const Routine *libraryRoutine(StringRef name, size_t argumentCount) {
  for (const LibraryFunction &function : Library)
    if (function.name == name && argumentCount >= function.fewestArguments)
      return function.routine;
  return nullptr;
}

StringRef libraryDeclaration(StringRef name) {
  const auto *found = llvm::find_if(
      Library, [&](const LibraryFunction &function) { return function.name == name; });
  return found == Library.end() ? "" : found->declaration;
}

} // namespace pins::prev25
