// What --checks says about a misused block.

#include "core/report.h"
#include "heap/checked_heap.h"

static const struct pins_site *unpack_site(int32_t packed) {
  return packed ? (const struct pins_site *)((uintptr_t)__pins_site_origin +
                                             (uintptr_t)(intptr_t)packed)
                : NULL;
}

static int64_t size_of(const struct block_header *header) {
  return header->size & UINT32_MAX;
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

void __pins_fail_delete(const void *block, const struct pins_site *site) {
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

void __pins_fail_access(const void *pointer, const void *address, uint64_t size,
                        const struct pins_site *site) {
  // A pointer into a header or an unused slot has most likely overrun the previous block.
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
