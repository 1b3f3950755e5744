// The slow path of `new` with --checks: reuses a deleted slot, or takes a fresh one.

#include "heap/checked_heap.h"

#include "heap/heap.h"

enum { STEP_BYTES = 1 << 20 };
static const uint64_t LARGEST_BLOCK = UINT32_MAX - sizeof(struct block_header);

struct checked_region __pins_regions[REGIONS];
const char __pins_site_origin[] = "";

/// Returns null if there is no memory.
static struct block_header *take_fresh_slot(size_t index) {
  struct checked_region *region = &__pins_regions[index];
  size_t slot_size = slot_size_of(index);
  // Keep the next slot's header mapped too, for a pointer just past the end of the last block.
  size_t needed = region->used + slot_size + sizeof(struct block_header);
  if (UNLIKELY(needed > region->mapped)) {
    size_t total = (needed / STEP_BYTES + 1) * STEP_BYTES;
    if (total > (size_t)1 << REGION_BITS ||
        !__pins_map((void *)(start_of(index) + region->mapped), total - region->mapped))
      return NULL;
    region->mapped = total;
  }
  region->sweep = region->used += slot_size;
  return (struct block_header *)(start_of(index) + region->used - slot_size);
}

/// Continues the sweep up to the next reusable slot. Returns null if the sweep finds none.
static struct block_header *take_deleted_slot(size_t index) {
  struct checked_region *region = &__pins_regions[index];
  size_t slot_size = slot_size_of(index);
  // Start a new sweep only if more than half of the slots are deleted and out of quarantine.
  size_t waiting_bytes = (region->deletions - region->reuses) * slot_size;
  if (region->sweep == region->used &&
      waiting_bytes > region->used / 2 + QUARANTINE_BYTES + slot_size)
    region->sweep = 0;
  while (region->sweep < region->used) {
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
  *header = (struct block_header){size, pack_site(site), 0};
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
