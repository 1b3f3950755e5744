// `new` and `del` with --checks, and the reports about misused blocks.

#include "checked_heap.h"

#include "heap.h"
#include "report.h"

enum {
  STEP_BYTES = 1 << 20,
  /// A deleted block is not reused until so many bytes of its size have been deleted after it.
  QUARANTINE_BYTES = 1 << 20,
};

/// Deleted slots wait in a queue, linked through their first bytes.
struct deleted_slot {
  struct block_header header;
  struct deleted_slot *next;
};

static struct region {
  size_t used;
  size_t mapped;
  struct deleted_slot *oldest;
  struct deleted_slot *newest;
  size_t waiting_bytes;
} regions[REGIONS];

static const char site_origin[] = "";

static int32_t pack_site(const struct pins_site *site) {
  return site ? (int32_t)((uintptr_t)site - (uintptr_t)site_origin) : 0;
}

static const struct pins_site *unpack_site(int32_t packed) {
  return packed ? (const struct pins_site *)((uintptr_t)site_origin + (uintptr_t)(intptr_t)packed)
                : NULL;
}

static uintptr_t start_of(size_t region) {
  return checked_heap_base + (region << REGION_BITS);
}

static size_t slot_size_of(size_t region) {
  return (size_t)1 << (region + SMALLEST_SLOT_BITS);
}

/// Returns null if there is no memory.
static struct block_header *take_fresh_slot(size_t index) {
  struct region *region = &regions[index];
  size_t slot_size = slot_size_of(index);
  // One more header stays mapped, for a pointer that has just left the last block.
  size_t needed = region->used + slot_size + sizeof(struct block_header);
  if (UNLIKELY(needed > region->mapped)) {
    size_t total = (needed / STEP_BYTES + 1) * STEP_BYTES;
    if (total > (size_t)1 << REGION_BITS ||
        !__pins_map((void *)(start_of(index) + region->mapped), total - region->mapped))
      return NULL;
    region->mapped = total;
  }
  region->used += slot_size;
  return (struct block_header *)(start_of(index) + region->used - slot_size);
}

void *__pins_try_checked_new(int64_t size, const struct pins_site *site) {
  if (size < 0 || (uint64_t)size >= slot_size_of(REGIONS - 1) / 2)
    return NULL;
  uint64_t last_byte = ((uint64_t)size + sizeof(struct block_header) - 1) | (slot_size_of(0) - 1);
  size_t index = 64 - (size_t)__builtin_clzll(last_byte) - SMALLEST_SLOT_BITS;

  struct region *region = &regions[index];
  struct block_header *header = NULL;
  if (region->waiting_bytes > QUARANTINE_BYTES && region->oldest != region->newest) {
    header = &region->oldest->header;
    region->oldest = region->oldest->next;
    region->waiting_bytes -= slot_size_of(index);
    __builtin_memset(header + 1, 0, (size_t)size);
  } else {
    header = take_fresh_slot(index);
    if (!header)
      return NULL;
  }
  *header = (struct block_header){size, pack_site(site), 0};
  return header + 1;
}

void *__pins_checked_new(int64_t size, const struct pins_site *site) {
  void *block = __pins_try_checked_new(size, site);
  if (!block)
    __pins_fail_new(size, site);
  return block;
}

static bool is_handed_out(const void *pointer) {
  uintptr_t region = region_of(pointer);
  return region < REGIONS && (uintptr_t)pointer - start_of(region) < regions[region].used;
}

static int64_t size_of(const struct block_header *header) {
  return header->size < 0 ? ~header->size : header->size;
}

static _Noreturn void end_with_history(const struct block_header *header) {
  __pins_begin_note(unpack_site(header->made_at));
  __pins_say("the block was made here");
  if (header->size < 0) {
    __pins_begin_note(unpack_site(header->deleted_at));
    __pins_say("it was deleted here");
  }
  __pins_end_error();
}

static void say_offset(const void *address, const struct block_header *header) {
  __pins_say("offset ");
  __pins_say_number((int64_t)((uintptr_t)address - (uintptr_t)(header + 1)));
  __pins_say(header->size < 0 ? " of a deleted block of " : " of a block of ");
  __pins_say_bytes(size_of(header));
}

static _Noreturn void fail_delete(const void *block, const struct pins_site *site) {
  __pins_begin_error(site);
  if (!is_handed_out(block)) {
    __pins_say("cannot delete address ");
    __pins_say_address((uintptr_t)block);
    __pins_say(": it is not a block from 'new'");
    __pins_end_error();
  }
  const struct block_header *header = header_of(block);
  if (block == header + 1) {
    __pins_say("this block of ");
    __pins_say_bytes(size_of(header));
    __pins_say(" is already deleted");
  } else {
    __pins_say("only the start of a block can be deleted, but this is ");
    say_offset(block, header);
  }
  end_with_history(header);
}

void __pins_checked_delete(void *block, const struct pins_site *site) {
  if (!block)
    return;
  struct block_header *header = header_of(block);
  if (UNLIKELY(!is_handed_out(block) || block != header + 1 || header->size < 0))
    fail_delete(block, site);
  header->size = ~header->size;
  header->deleted_at = pack_site(site);

  struct region *region = &regions[region_of(block)];
  struct deleted_slot *slot = (struct deleted_slot *)header;
  if (region->newest)
    region->newest->next = slot;
  else
    region->oldest = slot;
  region->newest = slot;
  region->waiting_bytes += slot_size_of(region_of(block));
}

void __pins_fail_access(const void *pointer, const void *address, uint64_t size,
                        const struct pins_site *site) {
  // A pointer at a header has most likely run off the end of the block before it.
  const struct block_header *header = header_of(pointer);
  const char *before = (const char *)((uintptr_t)header - 1);
  if (((uintptr_t)pointer < (uintptr_t)(header + 1) || !is_handed_out(pointer)) &&
      is_handed_out(before))
    pointer = before;

  __pins_begin_error(site);
  if (!is_handed_out(pointer)) {
    __pins_say("access at address ");
    __pins_say_address((uintptr_t)address);
    __pins_say(", which is in no block");
    __pins_end_error();
  }
  header = header_of(pointer);
  __pins_say(header->size < 0 ? "use after delete: " : "out of bounds: ");
  __pins_say(size == 0 ? "address" : "access of ");
  if (size != 0)
    __pins_say_bytes((int64_t)size);
  __pins_say(" at ");
  say_offset(address, header);
  end_with_history(header);
}
