// A correct adapter in C++, for a handle that frees its memory in its destructor.
#include <dma_tck.h>

namespace {

// C++20 would warn if these were members of different enumerations.
static_assert((DMA_TCK_TYPED_WORDS | DMA_TCK_STORES_EDGES | DMA_TCK_ERROR_REPORTS) == 7,
              "flags add up");

struct Box {
  dma_tck_span span;
  uint32_t id;

  ~Box() {
    if (id != 0) dma_tck_free(id);
  }
};

Box *box(const dma_tck_buffer_request *in) { return static_cast<Box *>(in->handle); }

uint32_t wrap(const dma_tck_buffer_request *in, dma_tck_buffer_outcome *) {
  box(in)->span = {in->address, in->length};
  box(in)->id = in->buffer;
  return DMA_TCK_OK;
}

uint32_t span(const dma_tck_buffer_request *in, dma_tck_buffer_outcome *out) {
  out->span = box(in)->span;
  return DMA_TCK_OK;
}

uint32_t destroy(const dma_tck_buffer_request *in, dma_tck_buffer_outcome *) {
  box(in)->~Box();
  return DMA_TCK_OK;
}

constexpr dma_tck_buffer_table table() {
  dma_tck_buffer_table table{};
  table.profile = DMA_TCK_BUFFER;
  table.ownerships = DMA_TCK_OWNED;
  table.accesses = DMA_TCK_DMA_READS | DMA_TCK_DMA_WRITES;
  table.word_sizes = 1 | 2 | 4;
  table.flags = DMA_TCK_TYPED_WORDS;
  table.wrap = wrap;
  table.span = span;
  table.close = destroy;
  return table;
}

constexpr dma_tck_buffer_table buffers = table();

}  // namespace

DMA_TCK_ADAPTER("an owning buffer in C++", nullptr, &buffers.profile);
