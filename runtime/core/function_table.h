// Tells which of the program's functions a code address lies in. lib/Backend/FunctionTable.cpp
// writes the table, which nothing reads until the stack overflows.

#pragma once

#include "core/runtime.h"

struct __attribute__((packed)) function_entry {
  /// The start of the code, as an offset from this field.
  int32_t start;
  uint32_t size;
  bool is_recursive;
  char name[];
};

/// Null for code of the runtime or of C.
const struct function_entry *__pins_function_at(uintptr_t address);

/// Searches a part of the stack for a return address. Gives the first function that it finds, or
/// null.
const struct function_entry *__pins_function_on_stack(const uintptr_t *begin, const uintptr_t *end,
                                                      bool must_be_recursive);
