// Linked into every program of a sanitized build, so that it needs no ASAN_OPTIONS.

/// LLVM's libraries share allocators and containers with our code, but are not instrumented: they
/// would use memory that our copy of an inline function has marked as out of bounds.
// NOLINTNEXTLINE(readability-identifier-naming,bugprone-reserved-identifier): the sanitizer's name.
extern "C" const char *__asan_default_options() {
  return "allow_user_poisoning=0:detect_container_overflow=0";
}
