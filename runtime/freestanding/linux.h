// Linux system calls on x86-64 and AArch64. The kernel's interface is stable, so its few numbers
// that the runtime needs are written out, and no headers of the target are needed.

#pragma once

#include <stdint.h>

#if defined(__x86_64__)

enum {
  SYS_READ = 0,
  SYS_WRITE = 1,
  SYS_MMAP = 9,
  SYS_MPROTECT = 10,
  SYS_MUNMAP = 11,
  SYS_RT_SIGACTION = 13,
  SYS_IOCTL = 16,
  SYS_MREMAP = 25,
  SYS_MADVISE = 28,
  SYS_SIGALTSTACK = 131,
  SYS_EXIT_GROUP = 231,
  SYS_PPOLL = 271,
  SYS_GETRANDOM = 318,
};

static inline long system_call6(long number, long a, long b, long c, long d, long e, long f) {
  register long r10 __asm__("r10") = d;
  register long r8 __asm__("r8") = e;
  register long r9 __asm__("r9") = f;
  __asm__ volatile("syscall"
                   : "+a"(number)
                   : "D"(a), "S"(b), "d"(c), "r"(r10), "r"(r8), "r"(r9)
                   : "rcx", "r11", "memory");
  return number;
}

#elif defined(__aarch64__)

enum {
  SYS_IOCTL = 29,
  SYS_READ = 63,
  SYS_WRITE = 64,
  SYS_PPOLL = 73,
  SYS_EXIT_GROUP = 94,
  SYS_SIGALTSTACK = 132,
  SYS_RT_SIGACTION = 134,
  SYS_MUNMAP = 215,
  SYS_MREMAP = 216,
  SYS_MMAP = 222,
  SYS_MPROTECT = 226,
  SYS_MADVISE = 233,
  SYS_GETRANDOM = 278,
};

static inline long system_call6(long number, long a, long b, long c, long d, long e, long f) {
  register long x8 __asm__("x8") = number;
  register long x0 __asm__("x0") = a;
  register long x1 __asm__("x1") = b;
  register long x2 __asm__("x2") = c;
  register long x3 __asm__("x3") = d;
  register long x4 __asm__("x4") = e;
  register long x5 __asm__("x5") = f;
  __asm__ volatile("svc 0"
                   : "+r"(x0)
                   : "r"(x8), "r"(x1), "r"(x2), "r"(x3), "r"(x4), "r"(x5)
                   : "memory");
  return x0;
}

#else
#error "the freestanding runtime supports x86-64 and AArch64"
#endif

/// A failed call returns the negated error number.
static inline long system_call(long number, long a, long b, long c, long d) {
  return system_call6(number, a, b, c, d, 0, 0);
}

enum { STANDARD_INPUT = 0, STANDARD_OUTPUT = 1, STANDARD_ERROR = 2 };
enum { EINTR = 4, EAGAIN = 11 };
enum { POLLIN = 1, POLLOUT = 4, TCGETS = 0x5401 };
enum { PROT_NONE = 0, PROT_READ = 1, PROT_WRITE = 2 };
enum { MAP_PRIVATE = 2, MAP_ANONYMOUS = 0x20, MAP_NORESERVE = 0x4000 };
enum { MREMAP_MAYMOVE = 1, MADV_HUGEPAGE = 14 };
enum { SIGBUS = 7, SIGSEGV = 11 };
enum { SA_SIGINFO = 4, SA_RESTORER = 0x04000000, SA_ONSTACK = 0x08000000 };
