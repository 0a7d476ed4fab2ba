#include "hal/share.h"

#include <string.h>

static uint32_t processes[PROCESS_SLOTS];

void process_set(uint32_t slot, uint32_t process) { processes[slot] = process; }

static bool is_alive(const struct share *share) {
  return share->process != 0 && processes[share->slot] == share->process;
}

struct share share_make(uint32_t slot, uint32_t process, void *data, size_t size) {
  // Nobody has checked the address of an empty share.
  return (struct share){.slot = slot, .process = process, .data = size ? data : NULL, .size = size};
}

size_t share_size(const struct share *share) { return is_alive(share) ? share->size : 0; }

void *share_data(const struct share *share) { return share->data; }

static bool visit(const struct share *share, bool writable, share_visitor *visitor,
                  uint32_t *result) {
  if (!is_alive(share)) {
    return false;
  }
  *result = visitor(&(struct view){.data = share->data, .size = share->size, .writable = writable});
  return true;
}

bool share_read(const struct share *share, share_visitor *visitor, uint32_t *result) {
  return visit(share, false, visitor, result);
}

bool share_write(struct share *share, share_visitor *visitor, uint32_t *result) {
  return visit(share, true, visitor, result);
}

bool view_get(const struct view *view, size_t index, uint8_t *byte) {
  if (index >= view->size) {
    return false;
  }
  *byte = view->data[index];
  return true;
}

bool view_put(const struct view *view, size_t index, uint8_t byte) {
  if (!view->writable || index >= view->size) {
    return false;
  }
  view->data[index] = byte;
  return true;
}

bool view_narrow(struct view *view, size_t start, size_t end) {
  if (start > end || end > view->size) {
    return false;
  }
  view->data = start == end ? NULL : view->data + start;
  view->size = end - start;
  return true;
}

bool view_read(const struct view *view, void *to, size_t size) {
  if (size != view->size) {
    return false;
  }
  if (size > 0) {
    memcpy(to, view->data, size);
  }
  return true;
}

bool view_write(const struct view *view, const void *from, size_t size) {
  if (!view->writable || size != view->size) {
    return false;
  }
  if (size > 0) {
    memcpy(view->data, from, size);
  }
  return true;
}
