// Memory that a process shares with the kernel, for as long as that process lives.
#ifndef HAL_SHARE_H
#define HAL_SHARE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PROCESS_SLOTS 4u

// One that is all zeroes belongs to no process.
struct share {
  uint32_t slot;
  uint32_t process;
  uint8_t *data;
  size_t size;
};

// Valid only within the visitor that it is given to. An empty one has no data.
struct view {
  uint8_t *data;
  size_t size;
  bool writable;
};

typedef uint32_t share_visitor(const struct view *view);

// The kernel reports each start with an id that it never uses again, and each death with 0.
void process_set(uint32_t slot, uint32_t process);

struct share share_make(uint32_t slot, uint32_t process, void *data, size_t size);
size_t share_size(const struct share *share);

// Once the process is dead this still points to where its memory was, with a size of 0.
void *share_data(const struct share *share);

// These return false, and visit nothing, if the process is dead.
bool share_read(const struct share *share, share_visitor *visitor, uint32_t *result);
bool share_write(struct share *share, share_visitor *visitor, uint32_t *result);

// These return false if the view does not allow the access.
bool view_get(const struct view *view, size_t index, uint8_t *byte);
bool view_put(const struct view *view, size_t index, uint8_t byte);
bool view_narrow(struct view *view, size_t start, size_t end);
bool view_read(const struct view *view, void *to, size_t size);
bool view_write(const struct view *view, const void *from, size_t size);

#endif
