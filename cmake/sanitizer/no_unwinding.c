// Before a call that does not return, AddressSanitizer gets the stack ready for a longjmp, and in a
// signal handler it warns that ours is too large for that. The runtime only ever exits.

// NOLINTNEXTLINE(readability-identifier-naming,bugprone-reserved-identifier): the linker's name.
void __wrap___asan_handle_no_return(void) {}
