// Abort returns once CHAN_ABORT reads 0, while a transfer may still be in flight (RP2040-E13).
#include "adapter/tables.h"
#include "hal/dma.h"
#include "hal/registers.h"

void __wrap_dma_abort(uint32_t channel) {
  CHAN_ABORT = 1u << channel;
  while (CHAN_ABORT != 0) {
  }
}

DMA_TCK_ADAPTER("abort trusts CHAN_ABORT", dma_init, &transfer_table.profile);
