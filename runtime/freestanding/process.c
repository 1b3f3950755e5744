// The process: its entry, stack, memory and exit.

#include "core/system.h"
#include "freestanding/linux.h"

#if defined(__x86_64__)
__asm__(".globl _start\n"
        "_start: xor %ebp, %ebp\n"
        "        call __pins_start\n");
#else
__asm__(".globl _start\n"
        "_start: mov x29, #0\n"
        "        bl __pins_start\n");
#endif

void __pins_terminate(int status) {
  for (;;)
    system_call(SYS_EXIT_GROUP, status, 0, 0, 0);
}

void *__pins_map(void *address, size_t size) {
  long mapping = system_call6(SYS_MMAP, (long)address, (long)size, PROT_READ | PROT_WRITE,
                              MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping < 0)
    return NULL;
  if (address && mapping != (long)address) {
    __pins_unmap((void *)mapping, size);
    return NULL;
  }
  return (void *)mapping;
}

void *__pins_map_stack(size_t size) {
  long mapping = system_call6(SYS_MMAP, 0, (long)size, PROT_READ | PROT_WRITE,
                              MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return mapping < 0 ? NULL : (void *)mapping;
}

void *__pins_remap(void *address, size_t old_size, size_t new_size) {
  long mapping =
      system_call(SYS_MREMAP, (long)address, (long)old_size, (long)new_size, MREMAP_MAYMOVE);
  return mapping < 0 ? NULL : (void *)mapping;
}

void __pins_unmap(void *address, size_t size) {
  system_call(SYS_MUNMAP, (long)address, (long)size, 0, 0);
}

void __pins_prefer_huge_pages(void *address, size_t size) {
  system_call(SYS_MADVISE, (long)address, (long)size, MADV_HUGEPAGE, 0);
}

void __pins_forbid(void *address, size_t size) {
  system_call(SYS_MPROTECT, (long)address, (long)size, PROT_NONE, 0);
}

uint64_t __pins_entropy(void) {
  uint64_t bits = 0;
  system_call(SYS_GETRANDOM, (long)&bits, sizeof bits, 0, 0);
  return bits;
}

/// The start of the kernel's `siginfo_t`.
struct fault_info {
  int signal;
  int error;
  int code;
  uintptr_t address;
};

/// Which word of the kernel's `ucontext_t` holds the program counter.
#if defined(__x86_64__)
enum { PROGRAM_COUNTER = 21 };
#else
enum { PROGRAM_COUNTER = 55 };
#endif

static void on_fault(int signal, const struct fault_info *info, const uintptr_t *context) {
  (void)signal;
  __pins_handle_fault(info->address, context[PROGRAM_COUNTER]);
}

static void catch_faults(void) {
  static char handler_stack[1 << 16];
  const struct {
    void *bottom;
    int flags;
    size_t size;
  } stack = {handler_stack, 0, sizeof handler_stack};
  system_call(SYS_SIGALTSTACK, (long)&stack, 0, 0, 0);

  // The x86-64 kernel requires a restorer, the code that a handler returns to. It is never run
  // here, because `on_fault` does not return.
  const struct {
    void (*handler)(int, const struct fault_info *, const uintptr_t *);
    unsigned long flags;
    void (*restorer)(void);
    uint64_t blocked;
  } action = {on_fault, SA_SIGINFO | SA_ONSTACK | SA_RESTORER, __pins_exit_failing, 0};
  system_call(SYS_RT_SIGACTION, SIGSEGV, (long)&action, 0, sizeof action.blocked);
  system_call(SYS_RT_SIGACTION, SIGBUS, (long)&action, 0, sizeof action.blocked);
}

void __pins_run_on_stack(void (*run)(void), char *bottom, size_t size) {
  catch_faults();
  // The directive tells a debugger that a backtrace ends here.
#if defined(__x86_64__)
  __asm__ volatile(".cfi_undefined rip\n mov %0, %%rsp\n call *%1"
                   :
                   : "r"(bottom + size), "r"(run)
                   : "memory");
#else
  __asm__ volatile(".cfi_undefined lr\n mov sp, %0\n blr %1"
                   :
                   : "r"(bottom + size), "r"(run)
                   : "memory");
#endif
  __builtin_unreachable();
}
