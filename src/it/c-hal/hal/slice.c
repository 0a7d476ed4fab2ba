#include "hal/slice.h"

#include "hal/panic.h"

static size_t at_most(size_t value, size_t limit) { return value < limit ? value : limit; }

struct slice slice_of(struct buffer whole) {
  return (struct slice){.whole = whole, .window = whole};
}

void slice_reset(struct slice *slice) { slice->window = slice->whole; }

bool slice_try_narrow(struct slice *slice, struct range range) {
  struct buffer *window = &slice->window;
  size_t end = range.to_the_end ? window->words : range.end;
  if (range.start > end || end > window->words) {
    return false;
  }
  // An empty window may be null, which allows no pointer arithmetic.
  window->data = (void *)((uintptr_t)window->data + range.start * window->word_size);
  window->words = end - range.start;
  return true;
}

void slice_narrow(struct slice *slice, struct range range) {
  if (!slice_try_narrow(slice, range)) {
    hal_panic("the range is not within the slice", __FILE__, __LINE__);
  }
}

void slice_clamp(struct slice *slice, struct range range) {
  range.start = at_most(range.start, slice->window.words);
  range.end = at_most(range.end, slice->window.words);
  if (!slice_try_narrow(slice, range)) {
    slice->window.data = NULL;
    slice->window.words = 0;
  }
}
