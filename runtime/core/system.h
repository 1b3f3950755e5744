// What the runtime needs from the system. freestanding/ provides it on Linux system calls, and
// hosted/ on the C library.

#pragma once

#include "core/runtime.h"

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

enum { END_OF_INPUT = -1 };

/// Memory beyond this much in one piece is probably used sparsely, so huge pages would waste it.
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

/// Reads at least one byte of standard input, unless it has ended. Returns how many. If that means
/// waiting, the output is flushed first.
size_t __pins_read_input(char *buffer, size_t capacity);
/// Returns a byte that was read ahead to whoever else shares the input, if anybody does.
bool __pins_unread_input(char byte);

/// Unbuffered standard error.
void __pins_write_error(const char *bytes, size_t count);
/// Ends the process. The output has been flushed.
_Noreturn void __pins_terminate(int status);

/// Maps zeroed memory, at `address` exactly unless that is null. Returns null on failure.
void *__pins_map(void *address, size_t size);
/// The same, but it may be larger than all the memory that there is: pages count once they are
/// used.
void *__pins_map_stack(size_t size);
/// Grows a mapping, which may move. Returns null on failure.
void *__pins_remap(void *address, size_t old_size, size_t new_size);
void __pins_unmap(void *address, size_t size);
/// Asks for huge pages, which save page faults and misses in the address cache.
void __pins_prefer_huge_pages(void *address, size_t size);
/// Makes memory fault on every access.
void __pins_forbid(void *address, size_t size);

/// Runs `run` on the given stack, and calls `__pins_handle_fault` on another if it faults.
_Noreturn void __pins_run_on_stack(void (*run)(void), char *bottom, size_t size);

/// Differs from run to run.
uint64_t __pins_entropy(void);

// What the system layers call in turn.
_Noreturn void __pins_start(void);
_Noreturn void __pins_handle_fault(uintptr_t address);
_Noreturn void __pins_fail_output(void);
