// The caller's memory, described for the DMA. The caller keeps it valid; nothing is ever freed.
#ifndef HAL_BUFFER_H
#define HAL_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct buffer {
  void *data;
  size_t words;
  size_t word_size;
};

// Returns false unless the words have 1, 2 or 4 bytes and are aligned.
bool buffer_init(struct buffer *buffer, void *data, size_t words, size_t word_size);

size_t buffer_bytes(const struct buffer *buffer);

// The index must be within the buffer.
uint32_t buffer_word(const struct buffer *buffer, size_t index);

#endif
