// Transfers by channel number, with no handle. The caller keeps the memory valid until the end.
#ifndef HAL_DMA_H
#define HAL_DMA_H

#include <stdbool.h>
#include <stdint.h>

#define DMA_CHANNELS 12u
#define DMA_UNPACED 0x3Fu

struct dma_job {
  const void *from;
  void *to;
  bool from_steps;  // False for a peripheral's FIFO.
  bool to_steps;
  uint32_t word_size;
  uint32_t count;
  uint32_t dreq;
};

void dma_init(void);

// Starts a job once the channel's last one has ended. Returns false if the chip cannot do it.
bool dma_start(uint32_t channel, const struct dma_job *job);

// Sets a job up as dma_start does, but leaves its start to a chain or a trigger. It checks nothing.
void dma_prepare(uint32_t channel, const struct dma_job *job);

// Runs a job to its end, and calls `meanwhile` in the middle. Returns as dma_start does.
bool dma_run(uint32_t channel, const struct dma_job *job, void (*meanwhile)(void));

bool dma_busy(uint32_t channel);
void dma_wait(uint32_t channel);
void dma_abort(uint32_t channel);

#endif
