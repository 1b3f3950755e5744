// The process, on the C library: its entry, stack, memory and exit.

#include "core/system.h"
#include "hosted/waiting_streams.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <time.h>
#include <ucontext.h>

int main(void) {
  __pins_make_streams_wait();
  __pins_start();
}

void __pins_terminate(int status) {
  exit(status);
}

void *__pins_map(void *address, size_t size) {
  void *mapping = mmap(address, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED)
    return NULL;
  if (address && mapping != address) {
    munmap(mapping, size);
    return NULL;
  }
  return mapping;
}

void *__pins_map_stack(size_t size) {
  void *mapping =
      mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return mapping == MAP_FAILED ? NULL : mapping;
}

void *__pins_remap(void *address, size_t old_size, size_t new_size) {
  void *mapping = mremap(address, old_size, new_size, MREMAP_MAYMOVE);
  return mapping == MAP_FAILED ? NULL : mapping;
}

void __pins_unmap(void *address, size_t size) {
  munmap(address, size);
}

void __pins_prefer_huge_pages(void *address, size_t size) {
  madvise(address, size, MADV_HUGEPAGE);
}

void __pins_forbid(void *address, size_t size) {
  mprotect(address, size, PROT_NONE);
}

uint64_t __pins_entropy(void) {
  uint64_t bits = 0;
  return getrandom(&bits, sizeof bits, 0) > 0 ? bits : (uint64_t)time(NULL);
}

static void on_fault(int signal, siginfo_t *info, void *context) {
  (void)signal;
  const mcontext_t *registers = &((const ucontext_t *)context)->uc_mcontext;
#if defined(__x86_64__)
  __pins_handle_fault((uintptr_t)info->si_addr, (uintptr_t)registers->gregs[REG_RIP]);
#else
  __pins_handle_fault((uintptr_t)info->si_addr, (uintptr_t)registers->pc);
#endif
}

static void (*program)(void);

static void *run_thread(void *unused) {
  static char handler_stack[1 << 17];
  const stack_t stack = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
  sigaltstack(&stack, NULL);
  const struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  sigaction(SIGSEGV, &action, NULL);
  sigaction(SIGBUS, &action, NULL);
  program();
  return unused;
}

/// Only a thread switches stacks in a way that the C library, debuggers and sanitizers all support.
void __pins_run_on_stack(void (*run)(void), char *bottom, size_t size) {
  program = run;
  pthread_attr_t attributes;
  pthread_t thread;
  if (pthread_attr_init(&attributes) == 0 &&
      pthread_attr_setstack(&attributes, bottom, size) == 0 &&
      pthread_create(&thread, &attributes, run_thread, NULL) == 0)
    pthread_join(thread, NULL);
  __pins_fail("cannot start the program on its stack", NULL);
}
