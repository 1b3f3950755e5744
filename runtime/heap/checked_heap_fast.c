// The common cases of the heap with --checks. Optimised programs have them inlined.

#include "heap/checked_heap.h"

#include "core/stack.h"

enum { LARGEST_FAST_PATH_BLOCK = 1024 };

/// Takes the next slot of the sweep for a block of `size` bytes. Returns null if it is not
/// reusable.
static struct block_header *take_next_slot(int64_t size) {
  if (UNLIKELY((uint64_t)size > LARGEST_FAST_PATH_BLOCK))
    return NULL;
  size_t index = region_for((uint64_t)size);
  struct checked_region *region = &__pins_regions[index];
  struct block_header *header = (struct block_header *)(start_of(index) + region->sweep);
  if (UNLIKELY((uintptr_t)header >= __pins_region_ends[index] || !is_reusable(header, index)))
    return NULL;
  region->sweep += slot_size_of(index);
  ++region->reuses;
  return header;
}

void *__pins_checked_new(int64_t size, const struct pins_site *site) {
  struct block_header *header = take_next_slot(size);
  if (UNLIKELY(!header))
    return __pins_checked_new_slowly(size, site);
  *header = (struct block_header){size, pack_site(site), {0}};
  return __builtin_memset(header + 1, 0, (size_t)size);
}

static void mark_as_deleted(struct block_header *header, size_t region) {
  uint64_t timestamp = __pins_regions[region].deletions++;
  header->size |= INT64_MIN | (int64_t)(timestamp << 32);
}

void __pins_checked_delete(void *block, const struct pins_site *site) {
  if (!block)
    return;
  struct block_header *header = (struct block_header *)((uintptr_t)block - sizeof *header);
  if (UNLIKELY(!is_handed_out(block) || header != header_of(block) || header->size < 0 ||
               is_variable(header)))
    __pins_fail_delete(block, site);
  mark_as_deleted(header, region_of(block));
  header->deleted_at = pack_site(site);
}

/// In a deep recursion, gaps would cost too much memory. And an endless one could use up the
/// machine's memory before its stack, so these variables count as if they were on the stack.
__attribute__((cold, noinline)) static void *
guard_among_many(const struct pins_variable *variable) {
  if (__pins_guarded_bytes > __pins_stack.size)
    __pins_fail_stack(variable->site.function, (uint64_t)variable->size > __pins_stack.size / 2);
  return __pins_guard_slowly(variable, 0);
}

void *__pins_guard_local(const struct pins_variable *variable) {
  __pins_guarded_bytes += (uint64_t)variable->size;
  if (UNLIKELY(__pins_guarded_bytes > __pins_stack.size / 64))
    return guard_among_many(variable);
  struct block_header *header =
      take_next_slot(variable->size + variable->padding + GAP_AFTER_LOCAL);
  if (UNLIKELY(!header))
    return __pins_guard_slowly(variable, GAP_AFTER_LOCAL);
  return mark_as_variable(header + 1, variable);
}

void __pins_release_local(void *block, const struct pins_variable *variable) {
  __pins_guarded_bytes -= (uint64_t)variable->size;
  mark_as_deleted((struct block_header *)block - 1, region_of(block));
}

/// It is safe to call this with any pointer. It is `noinline` so that the optimiser can hoist the
/// call out of loops before InlineBlockLookupsPass inlines it.
__attribute__((noinline)) struct valid_range __pins_valid_range(const void *pointer,
                                                                uint64_t size) {
  // Memory outside the heap counts as one huge block at address 0, so one test is enough.
  if (UNLIKELY(region_of(pointer) >= REGIONS))
    return (struct valid_range){0, UINT64_MAX};
  if (UNLIKELY(!is_handed_out(pointer) || header_of(pointer)->size < (int64_t)size))
    return (struct valid_range){0, 0};
  const struct block_header *header = header_of(pointer);
  uint64_t padding = size == 1 ? (uint64_t)header->padding : 0;
  return (struct valid_range){(uintptr_t)(header + 1), (uint64_t)header->size - padding - size + 1};
}

void __pins_check_access(const void *pointer, const void *address, uint64_t size,
                         const struct pins_site *site) {
  struct valid_range valid = __pins_valid_range(pointer, size);
  if (UNLIKELY((uintptr_t)address - valid.start >= valid.count))
    __pins_fail_access(pointer, address, size, site);
}
