// Plain accesses to a buffer's first and last word. Part of transfer.h, which includes it.
#ifndef DMA_TCK_EDGES_H
#define DMA_TCK_EDGES_H

DMA_TCK_INLINE_ bool dma_tck_has_edges_(const dma_tck_side *side, uint32_t size) {
  return dma_tck_is_memory(side) && side->length != 0 && (size == 1 || size == 2 || size == 4) &&
         ((uintptr_t)side->address & (size - 1)) == 0;
}

DMA_TCK_INLINE_ void dma_tck_store_(void *words, uint32_t size, uint32_t index, uint32_t value) {
  if (size == 1) {
    ((uint8_t *)words)[index] = (uint8_t)value;
  } else if (size == 2) {
    ((uint16_t *)words)[index] = (uint16_t)value;
  } else {
    ((uint32_t *)words)[index] = value;
  }
}

DMA_TCK_INLINE_ uint32_t dma_tck_load_(const void *words, uint32_t size, uint32_t index) {
  return size == 1   ? ((const uint8_t *)words)[index]
         : size == 2 ? ((const uint16_t *)words)[index]
                     : ((const uint32_t *)words)[index];
}

// An adapter needs neither of the next two functions: probe.h judges compiler barriers by itself.
// They touch a buffer's first and last word with plain accesses, and are always inlined: only the
// HAL's own fences keep the compiler from moving those accesses across the transfer.

// Call this just before the HAL starts a transfer, and declare DMA_TCK_STORES_EDGES.
DMA_TCK_INLINE_ void dma_tck_store_edges(const dma_tck_transfer_request *request) {
  const dma_tck_side side = request->source;
  const uint32_t size = request->word_size;
  if (dma_tck_has_edges_(&side, size)) {
    dma_tck_store_(side.address, size, 0, request->source_edges[0]);
    dma_tck_store_(side.address, size, side.length - 1, request->source_edges[1]);
  }
}

// Call this in `wait` and `run_scoped`, just after the HAL has seen the transfer end.
DMA_TCK_INLINE_ void dma_tck_load_edges(const dma_tck_transfer_request *request,
                                        dma_tck_transfer_outcome *outcome) {
  const dma_tck_side side = request->destination;
  const uint32_t size = request->word_size;
  if (dma_tck_has_edges_(&side, size)) {
    outcome->destination_edges[0] = dma_tck_load_(side.address, size, 0);
    outcome->destination_edges[1] = dma_tck_load_(side.address, size, side.length - 1);
    outcome->filled |= DMA_TCK_HAS_EDGES;
  }
}

#endif
