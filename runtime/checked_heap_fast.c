// The test before each access through a pointer, with --checks. Optimised programs have it inlined.

#include "checked_heap.h"

void __pins_check_access(const void *pointer, const void *address, uint64_t size,
                         const struct pins_site *site) {
  // Memory outside the heap counts as one endless block. That leaves a single branch, and all that
  // depends on `pointer` alone can move out of a loop.
  static const struct block_header everything = {INT64_MAX, 0, 0};
  bool is_in_heap = region_of(pointer) < REGIONS;
  const struct block_header *header = is_in_heap ? header_of(pointer) : &everything;
  uintptr_t start = is_in_heap ? (uintptr_t)(header_of(pointer) + 1) : 0;

  int64_t room = header->size - (int64_t)size + 1;
  uint64_t valid_offsets = room > 0 ? (uint64_t)room : 0;
  if (UNLIKELY((uintptr_t)address - start >= valid_offsets))
    __pins_fail_access(pointer, address, size, site);
}
