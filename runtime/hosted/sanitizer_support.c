// Only the tests' sanitized copy of the runtime has this file. The linker's --wrap option and
// AddressSanitizer dictate the functions' names.

/// Disables the hook that AddressSanitizer runs before a `_Noreturn` call, to prepare for a
/// longjmp. In a signal handler, the hook warns that the program's stack is too large. The runtime
/// never uses longjmp, so the hook is not needed.
void __wrap___asan_handle_no_return(void) {}

/// Turns leak detection off: the runtime never calls malloc, and detection fails under a debugger.
const char *__asan_default_options(void) {
  return "detect_leaks=0";
}
