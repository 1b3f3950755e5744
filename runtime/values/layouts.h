// What texts, maps and stacks look like inside. Only the runtime knows this.

#pragma once

#include "heap/heap.h"
#include "values/values.h"

/// Stands just before the bytes of a text.
struct text_header {
  int64_t references;
  int32_t length;
  int32_t capacity;
};

/// The heap's mark on the first bytes of a text. It is no class of sizes.
enum { TEXT_MARK = SIZE_CLASSES - 1 };

/// Null if the bytes are C's: any record that C has seen may hold such.
static inline struct text_header *header_of_text(const char *bytes) {
#ifdef PINS_INLINED
  // The compiler sets this to a constant, since it knows whether the program has any C in it.
  extern const bool __pins_may_have_foreign_text;
  if (!__pins_may_have_foreign_text) {
    struct text_header *header = (struct text_header *)bytes - 1;
    __builtin_assume(header != NULL);
    return header;
  }
#endif
  return mark_at(bytes) == TEXT_MARK ? (struct text_header *)bytes - 1 : NULL;
}

/// Wrapped in a struct so that the optimiser knows a store to it from a store to anything else.
struct text_byte {
  unsigned char value;
};

char *__pins_text_make(const char *bytes, size_t length, size_t capacity);
__attribute__((pure)) size_t __pins_foreign_length(const char *bytes);
void __pins_text_set_slowly(int64_t character, char **text, int64_t index,
                            const struct pins_site *site);
void __pins_text_append_slowly(char **text, char *const *suffix);

struct container {
  int64_t references;
  const struct pins_type *type;
  /// The program holds the address of an entry, so no copy may share the contents.
  bool is_pinned;
};

struct pins_stack {
  struct container container;
  int64_t depth;
  int64_t capacity;
  char items[];
};

/// Gives `*stack` contents of its own, with room for one more item.
struct pins_stack *__pins_stack_make_room(struct pins_stack **stack, const struct pins_type *type);

/// Each entry is a block of its own, so that it stays at its address when the map grows.
struct map_entry {
  /// A text's key is the text itself, so the same bytes are also read as a pointer.
  uint64_t __attribute__((may_alias)) key;
  char value[];
};

struct map_slot {
  /// The key itself or, for a text, its hash.
  uint64_t tag;
  struct map_entry *entry;
};

/// A hash table with linear probing, and a list of the entries that is sorted on demand.
struct pins_map {
  struct container container;
  enum pins_key key_kind;
  size_t count;
  /// A power of two. The list has room for half as many entries.
  size_t slot_count;
  struct map_slot *slots;
  struct map_entry **list;
  size_t sorted_count;
  /// How many keepers stop the entries from being freed, even when no variable has them any more.
  size_t keepers;
  /// If this is set, the map is such a keeper, and has no entries of its own.
  struct pins_map *kept;
};

static inline double real_from_bits(uint64_t bits) {
  double real = 0;
  __builtin_memcpy(&real, &bits, sizeof real);
  return real;
}

static inline uint64_t bits_of_real(double real) {
  uint64_t bits = 0;
  __builtin_memcpy(&bits, &real, sizeof bits);
  return bits;
}
