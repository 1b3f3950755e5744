// A PREV'25 function without a body is found by its bare name. Programs declare the library with
// types of their own choosing, so nothing is checked against this table.

#include "AST/Routine.h"
#include "Languages/Prev25/Prev25.h"

using llvm::StringRef;

namespace pins::prev25 {
namespace {

using enum Routine::Value;

constexpr Routine PutChar{"__pins_put_char", None, {Word}};
constexpr Routine PutInt{"__pins_put_int", None, {Word}};
constexpr Routine PutUnsigned{"__pins_put_unsigned", None, {Word}};
constexpr Routine PutHex{"__pins_put_hex", None, {Word}};
constexpr Routine PutBinary{"__pins_put_binary", None, {Word}};
constexpr Routine PutText{"__pins_put_text", None, {Pointer, Site}};
constexpr Routine Format{"__pins_put_formatted", None, {Pointer, Rest}};
constexpr Routine GetChar{"__pins_get_char8", Word};
constexpr Routine GetInt{"__pins_get_int_or_zero", Word};
constexpr Routine GetLine{"__pins_get_line", Word, {Pointer, Word, Site}};
constexpr Routine ElementAt{"__pins_element_at", Pointer, {Pointer, Word, Word}};
constexpr Routine Random{"__pins_random", Word};
constexpr Routine RandomBelow{"__pins_random_below", Word, {Word, Site}};
constexpr Routine RandomFrom{"__pins_random_from", Word, {Word, Word, Site}};
constexpr Routine Seed{"__pins_seed", None, {Word}};
constexpr Routine Exit{"__pins_exit", Never, {Word}};
constexpr Routine ExitWell{"__pins_exit_succeeding", Never};

struct LibraryFunction {
  StringRef name;
  const Routine *routine;
  StringRef declaration;
  /// Of several with one name, the first that gets enough arguments is taken.
  size_t fewestArguments = 0;
};

constexpr auto Library = std::to_array<LibraryFunction>({
    {"putint", &PutInt, "fun putint(n : int) : void"},
    {"putchar", &PutChar, "fun putchar(c : char) : void"},
    {"puts", &PutText, "fun puts(s : ^char) : void"},
    {"printf", &Format, "fun printf(format : ^char, n : int) : void"},
    {"putuint", &PutUnsigned, "fun putuint(n : int) : void"},
    {"putint_hex", &PutHex, "fun putint_hex(n : int) : void"},
    {"putint_bin", &PutBinary, "fun putint_bin(n : int) : void"},
    {"getint", &GetInt, "fun getint() : int"},
    {"getchar", &GetChar, "fun getchar() : char"},
    {"gets", &GetLine, "fun gets(buffer : ^char, size : int) : int"},
    {"new", &routines::New, "fun new(size : int) : ^int"},
    {"malloc", &routines::New, "fun malloc(size : int) : ^int"},
    {"del", &routines::Delete, "fun del(block : ^int) : void"},
    {"free", &routines::Delete, "fun free(block : ^int) : void"},
    {"at", &ElementAt, "fun at(first : ^int, index : int, size : int) : ^int"},
    {"random", &RandomFrom, "fun random(lo : int, hi : int) : int", 2},
    {"random", &RandomBelow, "", 1},
    {"random", &Random, ""},
    {"seed", &Seed, "fun seed(n : int) : void"},
    {"exit", &Exit, "fun exit(code : int) : void", 1},
    {"exit", &ExitWell, ""},
    {"die", &ExitWell, "fun die() : void"},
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
