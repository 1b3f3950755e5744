// Visits the keys of a map in ascending order. Only the keys added since the last visit are sorted.

#include "values/layouts.h"

static bool comes_before(enum pins_key kind, const struct map_entry *left,
                         const struct map_entry *right) {
  if (kind == KEY_TEXT)
    return __pins_text_compare((char *const *)&left->key, (char *const *)&right->key) < 0;
  if (kind == KEY_REAL)
    return real_from_bits(left->key) < real_from_bits(right->key) ||
           __builtin_isnan(real_from_bits(right->key));
  return (int64_t)left->key < (int64_t)right->key;
}

/// Merges the sorted entries before `middle` with the sorted ones from there up to `count`.
static void merge(enum pins_key kind, struct map_entry **list, size_t middle, size_t count,
                  struct map_entry **scratch) {
  size_t left = middle;
  size_t right = count - middle;
  __builtin_memcpy((void *)scratch, (void *)(list + middle), right * sizeof(void *));
  while (right > 0) {
    bool takes_left = left > 0 && comes_before(kind, scratch[right - 1], list[left - 1]);
    list[--count] = takes_left ? list[--left] : scratch[--right];
  }
}

static void sort(enum pins_key kind, struct map_entry **list, size_t count,
                 struct map_entry **scratch) {
  if (count < 2)
    return;
  size_t middle = count / 2;
  sort(kind, list, middle, scratch);
  sort(kind, list + middle, count - middle, scratch);
  merge(kind, list, middle, count, scratch);
}

int64_t __pins_map_sort(struct pins_map *const *map) {
  struct pins_map *contents = *map;
  if (!contents)
    return 0;
  size_t added = contents->count - contents->sorted_count;
  if (added > 0) {
    struct map_entry **scratch =
        (struct map_entry **)__pins_new((int64_t)(added * sizeof(void *)), NULL);
    sort(contents->key_kind, contents->list + contents->sorted_count, added, scratch);
    merge(contents->key_kind, contents->list, contents->sorted_count, contents->count, scratch);
    __pins_delete((void *)scratch);
    contents->sorted_count = contents->count;
  }
  return (int64_t)contents->count;
}

void *__pins_map_element(struct pins_map *const *map, int64_t position) {
  return &(*map)->list[position]->key;
}
