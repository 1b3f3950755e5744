#include "core/function_table.h"

#include "core/system.h"

/// The linker defines these at the ends of the table's section, if any object has one.
extern const char __start___pins_functions[] __attribute__((weak));
extern const char __stop___pins_functions[] __attribute__((weak));
/// And these at the start of the executable and the end of its code.
extern const char __executable_start[], _etext[];

const struct function_entry *__pins_function_at(uintptr_t address) {
  if (address < (uintptr_t)__executable_start || address > (uintptr_t)_etext)
    return NULL;
  const char *next = __start___pins_functions;
  while (next != __stop___pins_functions) {
    const struct function_entry *entry = (const struct function_entry *)next;
    uintptr_t start = (uintptr_t)next + (uintptr_t)(intptr_t)entry->start;
    if (address - start < entry->size)
      return entry;
    next = entry->name + length_of(entry->name) + 1;
  }
  return NULL;
}

const struct function_entry *__pins_function_on_stack(const uintptr_t *begin, const uintptr_t *end,
                                                      bool must_be_recursive) {
  for (const uintptr_t *word = begin; word < end; ++word) {
    // A return address follows its call, which may be the function's last instruction.
    const struct function_entry *function = __pins_function_at(*word - 1);
    if (function && (function->is_recursive || !must_be_recursive))
      return function;
  }
  return NULL;
}
