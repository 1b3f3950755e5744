// Heap objects of a known type.

#include "heap/checked_heap.h"
#include "values/layouts.h"

static void *initialize(void *object, const struct pins_type *type) {
  // The allocation failed, and the program needs some memory even to print a message about that.
  if (!object)
    __pins_open_reserve();
  else if (type->initialize)
    type->initialize(object);
  return object;
}

void *__pins_new_object(const struct pins_type *type, const struct pins_site *site) {
  (void)site;
  return initialize(__pins_try_new(type->size), type);
}

void *__pins_checked_new_object(const struct pins_type *type, const struct pins_site *site) {
  return initialize(__pins_try_checked_new(type->size, site), type);
}

/// Modules with and without --checks may be linked together, so an object can be in either heap.
static void delete_object(void **pointer, const struct pins_type *type,
                          const struct pins_site *site, bool reports_misuse) {
  void *object = *pointer;
  *pointer = NULL;
  if (mark_at(object) != 0)
    __pins_delete(object);
  else if (object && (reports_misuse || region_of(object) < REGIONS))
    __pins_checked_delete(object, site);
  else
    return;
  // A deleted block keeps its contents until the next `new`, so they can still be released.
  if (type->release)
    type->release(object);
}

void __pins_delete_object(void **pointer, const struct pins_type *type,
                          const struct pins_site *site) {
  delete_object(pointer, type, site, false);
}

void __pins_checked_delete_object(void **pointer, const struct pins_type *type,
                                  const struct pins_site *site) {
  delete_object(pointer, type, site, true);
}

void **__pins_container_donate(void **container) {
  static void *in_transit;
  struct container *contents = in_transit = *container;
  *container = NULL;
  if (contents) {
    --contents->references;
    contents->is_pinned = false;
  }
  return &in_transit;
}
