// A buffer's length counts bytes, whatever the size of its words.
#include "adapter/tables.h"
#include "hal/buffer.h"

bool __real_buffer_init(struct buffer *buffer, void *data, size_t words, size_t word_size);

bool __wrap_buffer_init(struct buffer *buffer, void *data, size_t words, size_t word_size) {
  return __real_buffer_init(buffer, data, words * word_size, word_size);
}

DMA_TCK_ADAPTER("the length counts bytes", NULL, &buffer_table.profile);
