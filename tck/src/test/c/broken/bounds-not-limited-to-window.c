// Bounds are clamped to what is left of the whole buffer, so a second cut can widen the window.
#include "adapter/tables.h"
#include "hal/slice.h"

void __real_slice_clamp(struct slice *slice, struct range range);

void __wrap_slice_clamp(struct slice *slice, struct range range) {
  struct buffer *window = &slice->window;
  if (!range.to_the_end && window->data != NULL) {
    size_t skipped = ((uintptr_t)window->data - (uintptr_t)slice->whole.data) / window->word_size;
    window->words = slice->whole.words - skipped;
  }
  __real_slice_clamp(slice, range);
}

DMA_TCK_ADAPTER("bounds are not limited to the window", NULL, &slice_table.profile);
