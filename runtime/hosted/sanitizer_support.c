// Only the tests' sanitized copy of the runtime has this file. The linker and the sanitizer chose
// the names.

/// Before a call that does not return, AddressSanitizer gets the stack ready for a longjmp, and in
/// a signal handler it warns that ours is too large for that. The runtime only ever exits.
void __wrap___asan_handle_no_return(void) {}

/// The runtime never calls malloc, and the search for leaks fails under a debugger.
const char *__asan_default_options(void) {
  return "detect_leaks=0";
}
