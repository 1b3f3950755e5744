// What the runtime needs from the system. freestanding/ provides it on Linux system calls, and
// hosted/ on the C library.

#pragma once

#include "core/runtime.h"

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

enum { END_OF_INPUT = -1 };

/// A range larger than MOST_HUGE_BYTES is probably used sparsely, so huge pages would be a waste.
enum { HUGE_PAGE_BYTES = 1 << 21, MOST_HUGE_BYTES = 1 << 28 };

static inline size_t length_of(const char *text) {
  size_t length = 0;
  while (text[length] != '\0')
    ++length;
  return length;
}

// Buffered standard output. A failed write is a run-time error.
void __pins_write_byte(char byte);
void __pins_write(const char *bytes, size_t count);
/// Returns whether all output so far has been written.
bool __pins_try_flush(void);

/// Reads at least one byte of standard input, or none at its end, and returns how many. The output
/// is flushed before any wait for input.
size_t __pins_read_input(char *buffer, size_t capacity);
/// Pushes back a byte of lookahead, like ungetc, so that C code in the program can read it. Returns
/// false if the byte was not pushed back, as always in the freestanding layer.
bool __pins_unread_input(char byte);

/// Unbuffered standard error.
void __pins_write_error(const char *bytes, size_t count);
/// Ends the process. The caller must have flushed the output.
_Noreturn void __pins_terminate(int status);

/// Maps zeroed memory, at `address` exactly unless that is null. Returns null on failure.
void *__pins_map(void *address, size_t size);
/// Like `__pins_map`, but `size` may exceed the available memory: a page counts only once it is
/// used.
void *__pins_map_stack(size_t size);
/// Grows a mapping, which may move. Returns null on failure.
void *__pins_remap(void *address, size_t old_size, size_t new_size);
void __pins_unmap(void *address, size_t size);
/// Asks for huge pages, which reduce page faults and TLB misses.
void __pins_prefer_huge_pages(void *address, size_t size);
/// Makes memory fault on every access.
void __pins_forbid(void *address, size_t size);

/// Calls `run` on the given stack. If it faults, `__pins_handle_fault` runs on a separate stack.
_Noreturn void __pins_run_on_stack(void (*run)(void), char *bottom, size_t size);

/// Returns a random seed that differs from run to run.
uint64_t __pins_entropy(void);

/// The file descriptor that the observer of core/probe.c gives the program.
enum { OBSERVER_SOCKET = 100 };
/// These send or receive one message, and return whether that worked.
bool __pins_tell_observer(const void *bytes, size_t count);
bool __pins_listen_to_observer(uint64_t *word);

// core/ defines these functions for freestanding/ and hosted/ to call.
_Noreturn void __pins_start(void);
/// The machine instruction at `instruction` has tried to access `address`.
_Noreturn void __pins_handle_fault(uintptr_t address, uintptr_t instruction);
_Noreturn void __pins_fail_output(void);
