// What --checks says about a misused block or variable.

#include "core/report.h"
#include "heap/checked_heap.h"

static const struct pins_site *unpack_site(int32_t packed) {
  return packed ? (const struct pins_site *)((uintptr_t)&__pins_site_origin +
                                             (uintptr_t)(intptr_t)packed)
                : NULL;
}

static int64_t size_of(const struct block_header *header) {
  return header->size & UINT32_MAX;
}

static const struct pins_variable *variable_of(const struct block_header *header) {
  return (const struct pins_variable *)unpack_site(header->made_at - 1);
}

static void say_name(const struct pins_variable *variable) {
  if (variable->name)
    __pins_say_quoted(variable->name);
  else
    __pins_say("a string constant");
}

static _Noreturn void end_with_history(const struct block_header *header) {
  if (is_variable(header)) {
    __pins_note_declaration(variable_of(header));
    __pins_end_error();
  }
  __pins_begin_note(unpack_site(header->made_at));
  __pins_say("the block was made here");
  if (header->size < 0) {
    __pins_begin_note(unpack_site(header->deleted_at));
    __pins_say("it was deleted here");
  }
  __pins_end_error();
}

static void say_variable(const struct pins_variable *variable, bool is_dead) {
  say_name(variable);
  if (is_dead) {
    __pins_say(", whose function ");
    __pins_say_quoted(variable->site.function);
    __pins_say(" has returned");
  } else {
    __pins_say(", which has ");
    __pins_say_bytes(variable->size);
  }
}

static void say_offset(const void *address, const struct block_header *header) {
  __pins_say("offset ");
  __pins_say_number((int64_t)((uintptr_t)address - (uintptr_t)(header + 1)));
  __pins_say(" of ");
  if (is_variable(header)) {
    say_variable(variable_of(header), header->size < 0);
    return;
  }
  __pins_say(header->size < 0 ? "a deleted block of " : "a block of ");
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
  if (is_variable(header)) {
    __pins_say("cannot delete ");
    say_name(variable_of(header));
    __pins_say(": it is not a block from 'new'");
  } else if (block == header + 1) {
    __pins_say("this block of ");
    __pins_say_bytes(size_of(header));
    __pins_say(" is already deleted");
  } else {
    __pins_say("only the start of a block can be deleted, but this is ");
    say_offset(block, header);
  }
  end_with_history(header);
}

/// A pointer that has strayed between two blocks most likely belongs to the nearer one. Returns a
/// pointer into that block.
static const void *into_nearest_block(const void *pointer) {
  size_t region = region_of(pointer);
  if (region >= REGIONS)
    return pointer;
  if (byte_before(pointer) - __pins_region_ends[region] < slot_size_of(region))
    return (const void *)__pins_region_ends[region];
  if (!is_handed_out(pointer))
    return pointer;
  const char *block = (const char *)(header_of(pointer) + 1);
  const char *next = block + slot_size_of(region);
  const char *stray = pointer;
  bool is_nearer = next - stray < stray - (block + size_of(header_of(pointer)));
  return is_nearer && is_handed_out(next) && is_variable(header_of(next)) ? next : pointer;
}

void __pins_fail_access(const void *pointer, const void *address, uint64_t size,
                        const struct pins_site *site) {
  pointer = into_nearest_block(pointer);
  __pins_begin_error(site);
  if (!is_handed_out(pointer)) {
    __pins_say("access at address ");
    __pins_say_address((uintptr_t)address);
    __pins_say(", which is in no block");
    __pins_end_error();
  }
  const struct block_header *header = header_of(pointer);
  if (header->size >= 0)
    __pins_say("out of bounds: ");
  else
    __pins_say(is_variable(header) ? "use after return: " : "use after delete: ");
  __pins_say(size == 0 ? "address" : "access of ");
  if (size != 0)
    __pins_say_bytes((int64_t)size);
  __pins_say(" at ");
  say_offset(address, header);
  end_with_history(header);
}
