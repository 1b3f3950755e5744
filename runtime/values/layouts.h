// What texts, maps and stacks look like inside. Compiled code knows nothing of this. Only
// lib/Explore/Values.cpp does, which shows them to a reader.

#pragma once

#include "heap/heap.h"
#include "values/values.h"

/// Lies directly before the bytes of a text.
struct text_header {
  int64_t references;
  int32_t length;
  int32_t capacity;
};

/// The heap mark (see heap.h) on the first byte of a text, which tells a text from a string that C
/// code made. No size class has this number.
enum { TEXT_MARK = SIZE_CLASSES - 1 };

/// Returns null for a null pointer or a *foreign* string: one that C code made, which has no
/// header. Any record that was passed to C may contain foreign strings.
static inline struct text_header *header_of_text(const char *bytes) {
#ifdef PINS_INLINED
  // The compiler defines this constant, since it knows whether the program contains foreign code.
  extern const bool __pins_may_have_foreign_text;
  if (!__pins_may_have_foreign_text) {
    struct text_header *header = (struct text_header *)bytes - 1;
    __builtin_assume(header != NULL);
    return header;
  }
#endif
  return mark_at(bytes) == TEXT_MARK ? (struct text_header *)bytes - 1 : NULL;
}

/// A struct helps type-based alias analysis: a store to a plain byte may alias any object.
struct text_byte {
  unsigned char value;
};

char *__pins_text_make(const char *bytes, size_t length, size_t capacity);
__attribute__((pure)) size_t __pins_foreign_length(const char *bytes);
void __pins_text_set_slowly(int64_t character, char **text, int64_t index,
                            const struct pins_site *site);
void __pins_text_append_slowly(char **text, char *const *suffix);

/// The common header of stacks and maps.
struct container {
  int64_t references;
  const struct pins_type *type;
  /// Set once the program takes the address of a map entry. A pinned map is copied, never shared.
  bool is_pinned;
};

struct pins_stack {
  struct container container;
  int64_t depth;
  int64_t capacity;
  char items[];
};

/// Moves `*stack` to a new, unshared block with room for at least one more item, and returns it.
struct pins_stack *__pins_stack_make_room(struct pins_stack **stack, const struct pins_type *type);

/// Each entry is a block of its own, so that it stays at its address when the map grows.
struct map_entry {
  /// In a map with text keys this holds the text's pointer, and is also accessed as a `char *`.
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
  /// The number of owner handles (see `__pins_map_hold`). The entries are not freed while there are
  /// any, even if no variable refers to the map.
  size_t handle_count;
  /// If not null, this struct is only an owner handle for that map, and has no entries of its own.
  struct pins_map *owned_map;
};

_Static_assert(offsetof(struct pins_stack, depth) == 24 &&
                   offsetof(struct pins_stack, items) == 40 &&
                   offsetof(struct pins_map, count) == 32 &&
                   offsetof(struct pins_map, list) == 56 && offsetof(struct map_entry, value) == 8,
               "lib/Explore/Values.cpp has these offsets too");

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
