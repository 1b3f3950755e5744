// The slow path of allocating with --checks: reuses a deleted slot, or takes a fresh one.

#include "heap/checked_heap.h"

#include "heap/heap.h"

enum { STEP_BYTES = 1 << 20 };
static const uint64_t LARGEST_BLOCK = UINT32_MAX - sizeof(struct block_header);

struct checked_region __pins_regions[REGIONS];
const struct pins_site __pins_site_origin = {0};
uint64_t __pins_guarded_bytes;
uintptr_t __pins_region_ends[REGIONS];
uintptr_t __pins_slot_masks[REGIONS];

/// Returns null if there is no memory.
static struct block_header *take_fresh_slot(size_t index) {
  struct checked_region *region = &__pins_regions[index];
  size_t slot_size = slot_size_of(index);
  char *slot = (char *)(start_of(index) + used_bytes_of(index));
  size_t needed = used_bytes_of(index) + slot_size;
  if (UNLIKELY(needed > region->mapped)) {
    size_t total = (needed + STEP_BYTES - 1) / STEP_BYTES * STEP_BYTES;
    void *start = (void *)(start_of(index) + region->mapped);
    if (total > (size_t)1 << REGION_BITS || !__pins_map(start, total - region->mapped))
      return NULL;
    region->mapped = total;
  }
  if (slot_size >= HUGE_PAGE_BYTES && slot_size <= MOST_HUGE_BYTES)
    __pins_prefer_huge_pages(slot, slot_size);
  region->sweep = needed;
  __pins_region_ends[index] = (uintptr_t)slot + slot_size;
  __pins_slot_masks[index] = -slot_size;
  return (struct block_header *)slot;
}

/// Continues the sweep up to the next reusable slot. Returns null if the sweep finds none.
static struct block_header *take_deleted_slot(size_t index) {
  struct checked_region *region = &__pins_regions[index];
  size_t slot_size = slot_size_of(index);
  size_t used = used_bytes_of(index);
  // Start a new sweep only if more than half of the slots are deleted and out of quarantine.
  size_t waiting_bytes = (region->deletions - region->reuses) * slot_size;
  if (region->sweep == used && waiting_bytes > used / 2 + QUARANTINE_BYTES + slot_size)
    region->sweep = 0;
  while (region->sweep < used) {
    struct block_header *header = (struct block_header *)(start_of(index) + region->sweep);
    region->sweep += slot_size;
    if (is_reusable(header, index)) {
      ++region->reuses;
      return header;
    }
  }
  return NULL;
}

void *__pins_try_checked_new(int64_t size, const struct pins_site *site) {
  if ((uint64_t)size > LARGEST_BLOCK)
    return NULL;
  size_t index = region_for((uint64_t)size);
  struct block_header *header = take_deleted_slot(index);
  if (header)
    __builtin_memset(header + 1, 0, (size_t)size);
  else
    header = take_fresh_slot(index);
  if (!header)
    return NULL;
  *header = (struct block_header){size, pack_site(site), {0}};
  return header + 1;
}

void *__pins_checked_new_slowly(int64_t size, const struct pins_site *site) {
  if (size > (int64_t)LARGEST_BLOCK)
    __pins_fail("out of memory: with --checks, a block must be smaller than 4 GiB", site);
  void *block = __pins_try_checked_new(size, site);
  if (!block)
    __pins_fail_new(size, site);
  return block;
}

/// The program clears its variables itself, so a reused slot is left as it is.
void *__pins_guard_slowly(const struct pins_variable *variable, int64_t gap) {
  int64_t size = variable->size + variable->padding + gap;
  struct block_header *header = NULL;
  if ((uint64_t)size <= LARGEST_BLOCK)
    header = take_deleted_slot(region_for((uint64_t)size));
  void *block = header ? header + 1 : __pins_checked_new_slowly(size, &variable->site);
  return mark_as_variable(block, variable);
}

void *__pins_guard_global(const struct pins_variable *variable) {
  int64_t size = variable->size + variable->padding + GAP_AFTER_GLOBAL;
  return mark_as_variable(__pins_checked_new_slowly(size, &variable->site), variable);
}
