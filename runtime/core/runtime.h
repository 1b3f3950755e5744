// The functions that generated code calls, and the symbols that it must define. The compiler's
// table of them is lib/AST/Routines.def.
//
// Every integer, character and truth value is passed as a 64-bit word. All names start with
// `__pins_`, a prefix that C programs may not use. Users' compiled object files rely on these names
// and structs, so their meaning must never change.

#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// A source location. `function` is null unless the program was compiled with --checks.
struct pins_site {
  const char *file;
  const char *function;
  uint32_t line;
  uint32_t column;
};

/// With --checks, the calls in progress form a list from the innermost outward.
struct pins_call {
  const struct pins_call *caller;
  /// If its lowest bit is set, this points just past the start of a null-terminated array of sites,
  /// innermost first. They are those of calls that were inlined, and of `struct pins_operator`s.
  const struct pins_site *site;
};
extern const struct pins_call *__pins_innermost_call;

/// In the list of calls, an `&` or `|` whose right operand is being evaluated. Its site has no
/// function, which tells it from a call.
struct pins_operator {
  struct pins_site site;
  const char *spelling;
};

/// What --checks knows about a variable. The site is that of its declaration.
struct pins_variable {
  struct pins_site site;
  /// Null for a string constant.
  const char *name;
  int64_t size;
  /// The bytes after the variable that a wider type may cover, but that hold no element of it.
  int64_t padding;
};

/// Whether this is an x86-64 processor of level 3, with AVX2. It is set before the program starts.
extern bool __pins_has_wide_vectors;

// Defined by the program.
int64_t __pins_program(void);
extern const uint64_t __pins_stack_size;
/// Exists if any module was compiled with --checks.
extern const bool __pins_has_checks __attribute__((weak));

// The end of the program: start.c and errors.c.
_Noreturn void __pins_exit(int64_t status);
_Noreturn void __pins_exit_failing(void);
_Noreturn void __pins_exit_succeeding(void);
void __pins_print_result(int64_t result);
_Noreturn void __pins_fail(const char *message, const struct pins_site *site);
_Noreturn void __pins_fail_division(const struct pins_site *site);
_Noreturn void __pins_fail_nil(const struct pins_site *site);
_Noreturn void __pins_fail_index(int64_t index, int64_t first, int64_t length,
                                 const struct pins_site *site);
/// Also says which variable the array is, or lies in.
_Noreturn void __pins_fail_index_of(int64_t index, int64_t first, int64_t length,
                                    const struct pins_variable *variable,
                                    const struct pins_site *site);

// The heap: heap/heap*.c, and heap/checked_heap*.c for --checks.
__attribute__((returns_nonnull)) void *__pins_new(int64_t size, const struct pins_site *site);
void __pins_delete(void *block);
void *__pins_checked_new(int64_t size, const struct pins_site *site);
void __pins_checked_delete(void *block, const struct pins_site *site);
/// Checks that the `size` bytes at `address` lie within the live block that `pointer` points into.
/// Does nothing if `pointer` is outside the checked heap.
void __pins_check_access(const void *pointer, const void *address, uint64_t size,
                         const struct pins_site *site);

/// These give a variable a zeroed block of the checked heap. A local one is released on return.
void *__pins_guard_global(const struct pins_variable *variable);
void *__pins_guard_local(const struct pins_variable *variable);
void __pins_release_local(void *block, const struct pins_variable *variable);

/// Allocates a block and links it into the list `*chain`, which starts as null.
/// `__pins_delete_chain` frees all blocks of the list at once.
void *__pins_new_in_chain(void **chain, int64_t size, const struct pins_site *site);
void __pins_delete_chain(void **chain);
void *__pins_element_at(void *first, int64_t index, int64_t size);

// Output: io/output.c, io/output_fast.c and io/format.c.
void __pins_put_char(int64_t character);
void __pins_put_int(int64_t number);
void __pins_put_int_line(int64_t number);
void __pins_put_truth_line(int64_t truth);
void __pins_put_string_line(const char *string);
void __pins_put_quoted_line(const char *string);
/// A null `text` is a run-time error. The two functions above take null as the empty string.
void __pins_put_text(const char *text, const struct pins_site *site);
void __pins_put_unsigned(int64_t number);
void __pins_put_hex(int64_t number);
void __pins_put_binary(int64_t number);
/// Supports %d %x %X %c %s %b %B %p %P and %%, with no widths or flags.
void __pins_put_formatted(const char *format, ...);

// Input: io/input.c.
/// The next byte, or 255 at the end of the input.
int64_t __pins_get_char8(void);
/// Reads a number and the byte after it.
int64_t __pins_get_int_or_zero(void);
/// Like C's fgets, but returns the number of bytes.
int64_t __pins_get_line(char *buffer, int64_t size, const struct pins_site *site);
/// The next two functions skip white space and read one word, which ends at the next white space.
void __pins_get_int32_word(int32_t *target, const struct pins_site *site);
void __pins_get_word(const char **target, const struct pins_site *site);
/// The next byte, or 65535 at the end of the input.
int64_t __pins_get_char16(void);
/// Reads a number, and the rest of its line if that is blank.
int64_t __pins_get_int_line(const struct pins_site *site);

// io/checked_io.c: the routines above that follow pointers, for --checks.
void __pins_checked_put_text(const char *text, const struct pins_site *site);
void __pins_checked_put_formatted(const struct pins_site *site, const char *format, ...);
int64_t __pins_checked_get_line(char *buffer, int64_t size, const struct pins_site *site);
void __pins_checked_get_int32_word(int32_t *target, const struct pins_site *site);
void __pins_checked_get_word(const char **target, const struct pins_site *site);

// random.c
/// Both bounds are included.
int64_t __pins_random_between(int64_t lowest, int64_t highest, const struct pins_site *site);

/// In the next two functions, `bound` is excluded.
int64_t __pins_random_from(int64_t lowest, int64_t bound, const struct pins_site *site);
int64_t __pins_random_below(int64_t bound, const struct pins_site *site);
int64_t __pins_random(void);
void __pins_seed(int64_t seed);

// java_random.c: the numbers of java.util.Random.
void __pins_java_seed(int64_t seed);
int64_t __pins_java_random(int64_t lowest, int64_t bound, const struct pins_site *site);

// probe.c. Waits until the observer, if there is one, has looked at the program.
void __pins_probe(int64_t number, uint64_t first, uint64_t second);

// values/strings.c. A null pointer is the empty string.
int64_t __pins_compare_strings(const char *left, const char *right);
