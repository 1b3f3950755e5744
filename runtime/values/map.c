// Finding and adding the entries of maps, and sharing and dropping maps.

#include "values/layouts.h"

enum { FEWEST_SLOTS = 8 };

static uint64_t mix(uint64_t bits) {
  __uint128_t product = (__uint128_t)bits * 0x9E3779B97F4A7C15;
  product = (__uint128_t)((uint64_t)product ^ (uint64_t)(product >> 64)) * 0xBF58476D1CE4E5B9;
  return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static uint64_t hash_text(char *const *text) {
  size_t length = (size_t)__pins_text_length(text);
  uint64_t hash = length;
  size_t index = 0;
  for (uint64_t chunk = 0; index + sizeof chunk <= length; index += sizeof chunk) {
    __builtin_memcpy(&chunk, *text + index, sizeof chunk);
    hash = mix(hash ^ chunk);
  }
  uint64_t rest = 0;
  for (; index < length; ++index)
    rest = rest << 8 | (unsigned char)(*text)[index];
  return mix(hash) ^ rest;
}

static uint64_t tag_of(int64_t key_kind, uint64_t key) {
  if (key_kind == KEY_WORD)
    return key;
  if (key_kind == KEY_TEXT)
    return hash_text((char *const *)key);
  // 0.0 and -0.0 are the same key (adding 0.0 turns -0.0 into 0.0), and so are all NaNs.
  double real = real_from_bits(key);
  return bits_of_real(__builtin_isnan(real) ? __builtin_nan("") : real + 0.0);
}

/// The slot that holds the key, or the free one where it belongs.
static inline struct map_slot *find_slot(const struct pins_map *map, uint64_t tag, uint64_t key) {
  for (uint64_t probe = mix(tag);; ++probe) {
    struct map_slot *slot = &map->slots[probe & (map->slot_count - 1)];
    if (!slot->entry)
      return slot;
    if (slot->tag == tag && (map->key_kind != KEY_TEXT ||
                             __pins_text_compare((char **)&slot->entry->key, (char **)key) == 0))
      return slot;
  }
}

static void allocate_tables(struct pins_map *map, size_t slot_count) {
  map->slot_count = slot_count;
  map->slots = __pins_new((int64_t)(slot_count * sizeof *map->slots), NULL);
  map->list = (struct map_entry **)__pins_new((int64_t)(slot_count / 2 * sizeof(void *)), NULL);
}

static void grow(struct pins_map *map) {
  struct pins_map old = *map;
  allocate_tables(map, 2 * old.slot_count);
  __builtin_memcpy((void *)map->list, (void *)old.list, old.count * sizeof(void *));
  for (struct map_slot *slot = old.slots; slot < old.slots + old.slot_count; ++slot)
    if (slot->entry)
      *find_slot(map, slot->tag, (uintptr_t)&slot->entry->key) = *slot;
  __pins_delete(old.slots);
  __pins_delete((void *)old.list);
}

/// Adds an entry with a zeroed value in `slot`, which must be free.
static struct map_entry *add_entry(struct pins_map *map, struct map_slot *slot, uint64_t tag,
                                   uint64_t key) {
  struct map_entry *entry = __pins_new((int64_t)sizeof *entry + map->container.type->size, NULL);
  entry->key = tag;
  if (map->key_kind == KEY_TEXT) {
    entry->key = (uintptr_t)*(char **)key;
    __pins_text_retain((char **)&entry->key);
  }
  *slot = (struct map_slot){tag, entry};
  map->list[map->count++] = entry;
  return entry;
}

static struct pins_map *make_map(int64_t key_kind, const struct pins_type *type,
                                 size_t slot_count) {
  struct pins_map *map = __pins_new(sizeof *map, NULL);
  map->container = (struct container){1, type, false};
  map->key_kind = (enum pins_key)key_kind;
  allocate_tables(map, slot_count);
  return map;
}

static struct pins_map *copy_map(const struct pins_map *original) {
  const struct pins_type *type = original->container.type;
  struct pins_map *copy = make_map(original->key_kind, type, original->slot_count);
  for (size_t index = 0; index < original->count; ++index) {
    const struct map_entry *entry = original->list[index];
    uint64_t key = copy->key_kind == KEY_TEXT ? (uintptr_t)&entry->key : entry->key;
    uint64_t tag = tag_of(copy->key_kind, key);
    char *value = add_entry(copy, find_slot(copy, tag, key), tag, key)->value;
    __builtin_memcpy(value, entry->value, (size_t)type->size);
    if (type->retain)
      type->retain(value);
  }
  copy->sorted_count = original->sorted_count;
  return copy;
}

void *__pins_map_find(struct pins_map *const *map, int64_t key_kind, const struct pins_type *type,
                      uint64_t key) {
  struct map_entry *entry = *map ? find_slot(*map, tag_of(key_kind, key), key)->entry : NULL;
  if (entry)
    return entry->value;
  if (!*type->starting_value) {
    *type->starting_value = __pins_new(type->size, NULL);
    if (type->initialize)
      type->initialize(*type->starting_value);
  }
  return *type->starting_value;
}

void *__pins_map_entry(struct pins_map **map, int64_t key_kind, const struct pins_type *type,
                       uint64_t key) {
  if (!*map) {
    *map = make_map(key_kind, type, FEWEST_SLOTS);
  } else if ((*map)->container.references > 1) {
    --(*map)->container.references;
    *map = copy_map(*map);
  }

  uint64_t tag = tag_of(key_kind, key);
  struct map_slot *slot = find_slot(*map, tag, key);
  if (slot->entry)
    return slot->entry->value;
  if ((*map)->count == (*map)->slot_count / 2) {
    grow(*map);
    slot = find_slot(*map, tag, key);
  }
  char *value = add_entry(*map, slot, tag, key)->value;
  if (type->initialize)
    type->initialize(value);
  return value;
}

void *__pins_map_pin(struct pins_map **map, int64_t key_kind, const struct pins_type *type,
                     uint64_t key) {
  void *value = __pins_map_entry(map, key_kind, type, key);
  (*map)->container.is_pinned = true;
  return value;
}

void *__pins_map_hold(struct pins_map **map, int64_t key_kind, const struct pins_type *type,
                      uint64_t key, struct pins_map **handle) {
  void *value = __pins_map_pin(map, key_kind, type, key);
  *handle = __pins_new(sizeof **handle, NULL);
  (*handle)->container.references = 1;
  (*handle)->owned_map = *map;
  ++(*map)->handle_count;
  return value;
}

void __pins_map_empty(struct pins_map **result) {
  *result = NULL;
}

void __pins_map_retain(struct pins_map **map) {
  if (*map && (*map)->container.is_pinned)
    *map = copy_map(*map);
  else if (*map)
    ++(*map)->container.references;
}

static void free_if_unused(struct pins_map *contents) {
  if (contents->container.references > 0 || contents->handle_count > 0)
    return;
  for (size_t index = 0; index < contents->count; ++index) {
    struct map_entry *entry = contents->list[index];
    if (contents->key_kind == KEY_TEXT)
      __pins_text_release((char **)&entry->key);
    if (contents->container.type->release)
      contents->container.type->release(entry->value);
    __pins_delete(entry);
  }
  __pins_delete(contents->slots);
  __pins_delete((void *)contents->list);
  __pins_delete(contents);
}

void __pins_map_release(struct pins_map **map) {
  struct pins_map *contents = *map;
  if (!contents || --contents->container.references > 0)
    return;
  if (contents->owned_map) {
    contents = contents->owned_map;
    --contents->handle_count;
    __pins_delete(*map);
  }
  free_if_unused(contents);
}
