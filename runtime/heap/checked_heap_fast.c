// The common cases of the heap with --checks. Optimised programs have them inlined.

#include "heap/checked_heap.h"

enum { LARGEST_FAST_PATH_BLOCK = 1024 };

void *__pins_checked_new(int64_t size, const struct pins_site *site) {
  if (UNLIKELY((uint64_t)size > LARGEST_FAST_PATH_BLOCK))
    return __pins_checked_new_slowly(size, site);
  size_t index = region_for((uint64_t)size);
  struct checked_region *region = &__pins_regions[index];
  struct block_header *header = (struct block_header *)(start_of(index) + region->sweep);
  if (UNLIKELY(region->sweep == region->used || !is_reusable(header, index)))
    return __pins_checked_new_slowly(size, site);
  region->sweep += slot_size_of(index);
  ++region->reuses;
  header->size = size;
  header->made_at = pack_site(site);
  return __builtin_memset(header + 1, 0, (size_t)size);
}

void __pins_checked_delete(void *block, const struct pins_site *site) {
  if (!block)
    return;
  struct block_header *header = header_of(block);
  if (UNLIKELY(!is_handed_out(block) || block != header + 1 || header->size < 0))
    __pins_fail_delete(block, site);
  uint64_t timestamp = __pins_regions[region_of(block)].deletions++;
  header->size |= INT64_MIN | (int64_t)(timestamp << 32);
  header->deleted_at = pack_site(site);
}

/// The number of offsets at which an access of `size` bytes fits in the block around `pointer`. It
/// is safe to call with any pointer. It is `noinline` so that the optimiser can hoist the call out
/// of loops before InlineBlockLookupsPass inlines it.
__attribute__((noinline)) uint64_t __pins_valid_offsets(const void *pointer, uint64_t size) {
  if (region_of(pointer) >= REGIONS)
    return UINT64_MAX;
  int64_t block_size = is_handed_out(pointer) ? header_of(pointer)->size : -1;
  return block_size < (int64_t)size ? 0 : (uint64_t)block_size - size + 1;
}

void __pins_check_access(const void *pointer, const void *address, uint64_t size,
                         const struct pins_site *site) {
  // Memory outside the heap counts as one unbounded block at address 0, so one branch is enough.
  uintptr_t start = region_of(pointer) < REGIONS ? (uintptr_t)(header_of(pointer) + 1) : 0;
  if (UNLIKELY((uintptr_t)address - start >= __pins_valid_offsets(pointer, size)))
    __pins_fail_access(pointer, address, size, site);
}
