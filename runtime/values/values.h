// Texts, maps and stacks: values that own memory. Module objects that users keep call these
// functions, so a name here never changes its meaning.
//
// Each such value is one pointer, and the functions take the address of that pointer. Copies share
// their contents and count the references; whoever writes to shared contents gets new ones first.
// A null pointer is an empty value.

#pragma once

#include "core/runtime.h"

/// What the compiler says about a type. A function is null if there is nothing to do.
struct pins_type {
  int64_t size;
  /// Turns zeroed memory into the starting value.
  void (*initialize)(void *value);
  /// Turns a bitwise copy into a value of its own.
  void (*retain)(void *value);
  void (*release)(void *value);
  /// Where the runtime keeps a starting value, once one is needed.
  void **starting_value;
};

// objects.c
/// Returns null if there is no memory.
void *__pins_new_object(const struct pins_type *type, const struct pins_site *site);
/// Also sets `*pointer` to null.
void __pins_delete_object(void **pointer, const struct pins_type *type,
                          const struct pins_site *site);
void *__pins_checked_new_object(const struct pins_type *type, const struct pins_site *site);
void __pins_checked_delete_object(void **pointer, const struct pins_type *type,
                                  const struct pins_site *site);

// text.c and text_fast.c. A text is a C string. One that C made is copied when it is retained.
/// Makes `*cell` hold these bytes, unless it does already.
void __pins_text_constant(char **cell, const char *bytes, int64_t length);
void __pins_text_retain(char **text);
void __pins_text_release(char **text);
/// Takes the value out of `*text`, for a function that will retain it at once.
char **__pins_text_donate(char **text);
int64_t __pins_text_length(char *const *text);
int64_t __pins_text_element(char *const *text, int64_t position);
int64_t __pins_text_at(char *const *text, int64_t index, const struct pins_site *site);
void __pins_text_set(int64_t character, char **text, int64_t index, const struct pins_site *site);
void __pins_text_append(char **text, char *const *suffix);
int64_t __pins_text_compare(char *const *left, char *const *right);

// stack.c and stack_fast.c
struct pins_stack;
void __pins_stack_retain(struct pins_stack **stack);
void __pins_stack_release(struct pins_stack **stack);
int64_t __pins_stack_depth(struct pins_stack *const *stack);
int64_t __pins_stack_is_empty(struct pins_stack *const *stack);
/// Position 0 is the top.
void *__pins_stack_element(struct pins_stack *const *stack, int64_t position);
/// Returns the new top, which may be released and must then be stored to.
void *__pins_stack_push(struct pins_stack **stack, const struct pins_type *type);
/// Returns the old top, which is good until the next push.
void *__pins_stack_pop(struct pins_stack **stack, const struct pins_type *type,
                       const struct pins_site *site);
void __pins_stack_pop_into(void *result, struct pins_stack **stack, const struct pins_type *type,
                           const struct pins_site *site);

// map.c and map_order.c. A key is a word, the bits of a double, or the address of a text.
struct pins_map;
enum pins_key { KEY_WORD, KEY_REAL, KEY_TEXT };
void __pins_map_retain(struct pins_map **map);
void __pins_map_release(struct pins_map **map);
/// For reading: a missing key gives the starting value.
void *__pins_map_find(struct pins_map *const *map, int64_t key_kind, const struct pins_type *type,
                      uint64_t key);
/// For writing: a missing key is added.
void *__pins_map_entry(struct pins_map **map, int64_t key_kind, const struct pins_type *type,
                       uint64_t key);
/// For keeping the address: from now on the map shares its entries with no copy.
void *__pins_map_pin(struct pins_map **map, int64_t key_kind, const struct pins_type *type,
                     uint64_t key);
/// Pins, and makes `*keeper` keep the entries alive until it is released, even if the map is
/// assigned meanwhile.
void *__pins_map_hold(struct pins_map **map, int64_t key_kind, const struct pins_type *type,
                      uint64_t key, struct pins_map **keeper);
/// A map with no entries. As the result of a call it is a temporary, which can become a keeper.
void __pins_map_empty(struct pins_map **result);
/// Puts the keys in order for `__pins_map_element`, and returns their number.
int64_t __pins_map_sort(struct pins_map *const *map);
void *__pins_map_element(struct pins_map *const *map, int64_t position);
/// Like `__pins_text_donate`, for a map or a stack.
void **__pins_container_donate(void **container);

// conversions_fast.c. A real number crosses as its bits.
/// Returns `index`, which must lie from `first` through `last`.
int64_t __pins_checked_index(int64_t index, int64_t first, int64_t last,
                             const struct pins_site *site);
int64_t __pins_character_of(int64_t code, const struct pins_site *site);
uint64_t __pins_real_of(int64_t integer);
int64_t __pins_floor_of(uint64_t real, const struct pins_site *site);

// hosted/print_value.c and hosted/read_value.c. A text crosses as its address.
enum pins_basic { BASIC_BOOL, BASIC_CHAR, BASIC_INT, BASIC_REAL, BASIC_TEXT };
void __pins_print_value(int64_t type, uint64_t value);
void __pins_text_of(char **result, int64_t type, uint64_t value);
void __pins_read_value(int64_t type, void *target, bool *succeeded);
void __pins_read_line(int64_t type, void *target, bool *succeeded);
