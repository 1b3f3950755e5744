// Texts (mutable strings), maps and stacks: the values that own memory. Users' compiled modules
// call these functions, so the meaning of a name here must never change.
//
// Each such value is one pointer, and the functions take the address of that pointer. The contents
// are reference-counted and copied on write: *retain* adds a reference, and *release* drops one. A
// null pointer is an empty value.

#pragma once

#include "core/runtime.h"

/// A type descriptor, which the compiler emits. A function is null if it would have nothing to do.
struct pins_type {
  int64_t size;
  /// Turns zeroed memory into the starting value.
  void (*initialize)(void *value);
  /// Turns a bitwise copy into an independent value, by retaining the texts, maps and stacks in it.
  void (*retain)(void *value);
  void (*release)(void *value);
  /// Where the runtime caches the type's starting value, which reading a missing map key returns.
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

// text.c and text_fast.c. A text is a valid C string. Retaining a string that C made copies it.
/// Creates the text of a string constant in `*cell`, unless an earlier call has done so.
void __pins_text_constant(char **cell, const char *bytes, int64_t length);
void __pins_text_retain(char **text);
void __pins_text_release(char **text);
/// Moves the value out of `*text`, drops its reference without freeing it, and returns the address
/// of the moved value. The callee that gets this address must retain it at once. In `s <- f(s)`,
/// this lets `f` hold the only reference and so change the text in place.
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
/// Returns the address of the new top item, which the caller must assign to. The old contents there
/// are safe to release, as an assignment does.
void *__pins_stack_push(struct pins_stack **stack, const struct pins_type *type);
/// Returns the address of the popped item, which is valid until the next push.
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
/// For taking an entry's address: like `__pins_map_entry`, but also *pins* the map, so that later
/// copies of the map do not share its entries.
void *__pins_map_pin(struct pins_map **map, int64_t key_kind, const struct pins_type *type,
                     uint64_t key);
/// Like `__pins_map_pin`, but also stores an *owner handle* in `*handle`. Until the handle is
/// released with `__pins_map_release`, it keeps the entries alive, even if the map is assigned to.
void *__pins_map_hold(struct pins_map **map, int64_t key_kind, const struct pins_type *type,
                      uint64_t key, struct pins_map **handle);
/// Returns an empty map. The compiler calls this to get a temporary that can hold an owner handle.
void __pins_map_empty(struct pins_map **result);
/// Puts the keys in order for `__pins_map_element`, and returns their number.
int64_t __pins_map_sort(struct pins_map *const *map);
void *__pins_map_element(struct pins_map *const *map, int64_t position);
/// Like `__pins_text_donate`, for a map or a stack.
void **__pins_container_donate(void **container);

// conversions_fast.c. A real number is passed as its bits.
/// Returns `index`, which must lie from `first` through `last`.
int64_t __pins_checked_index(int64_t index, int64_t first, int64_t last,
                             const struct pins_site *site);
int64_t __pins_character_of(int64_t code, const struct pins_site *site);
uint64_t __pins_real_of(int64_t integer);
int64_t __pins_floor_of(uint64_t real, const struct pins_site *site);

// hosted/print_value.c and hosted/read_value.c. A text is passed as the address of its pointer.
enum pins_basic { BASIC_BOOL, BASIC_CHAR, BASIC_INT, BASIC_REAL, BASIC_TEXT };
void __pins_print_value(int64_t type, uint64_t value);
void __pins_text_of(char **result, int64_t type, uint64_t value);
void __pins_read_value(int64_t type, void *target, bool *succeeded);
void __pins_read_line(int64_t type, void *target, bool *succeeded);
