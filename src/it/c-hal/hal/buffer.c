#include "hal/buffer.h"

bool buffer_init(struct buffer *buffer, void *data, size_t words, size_t word_size) {
  if ((word_size != 1 && word_size != 2 && word_size != 4) || (uintptr_t)data & (word_size - 1)) {
    return false;
  }
  *buffer = (struct buffer){.data = data, .words = words, .word_size = word_size};
  return true;
}

size_t buffer_bytes(const struct buffer *buffer) { return buffer->words * buffer->word_size; }

uint32_t buffer_word(const struct buffer *buffer, size_t index) {
  switch (buffer->word_size) {
    case 1:
      return ((const uint8_t *)buffer->data)[index];
    case 2:
      return ((const uint16_t *)buffer->data)[index];
    default:
      return ((const uint32_t *)buffer->data)[index];
  }
}
