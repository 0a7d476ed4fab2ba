// A window on a buffer, which is narrowed in place and can be opened wide again.
#ifndef HAL_SLICE_H
#define HAL_SLICE_H

#include "hal/buffer.h"

struct slice {
  struct buffer whole;
  struct buffer window;
};

// Words of the present window, from `start` up to but without `end`.
struct range {
  size_t start;
  size_t end;
  bool to_the_end;  // Ignores `end`.
};

struct slice slice_of(struct buffer whole);
void slice_reset(struct slice *slice);

// Returns false, and leaves the slice as it was, if the range is bad.
bool slice_try_narrow(struct slice *slice, struct range range);

// Panics if the range is bad.
void slice_narrow(struct slice *slice, struct range range);

// Limits both bounds to the window. A range that is still reversed leaves an empty, null window.
void slice_clamp(struct slice *slice, struct range range);

#endif
