// A display: channel 0 sends a frame, and channel 1 then restarts it from a pointer in memory.
#ifndef SCAN_OUT_H
#define SCAN_OUT_H

#include "board.h"

#define PIXELS 32u

static _Alignas(4 * PIXELS) uint32_t screen[PIXELS];

static inline void start_scan_out(uint32_t *const volatile *front) {
  WRITE_ADDR(0) = (uint32_t)screen;
  TRANS_COUNT(0) = PIXELS;
  AL1_CTRL(0) = EN | COPY | WRITE_RING(7u) | CHAIN_TO(1u) | paced(100);
  start(1, &AL3_READ_ADDR_TRIG(0), front, 1, WORDS | UNPACED);
}

// Returns once a frame that began after this call has been sent.
static inline void await_whole_frame(void) {
  barrier();
  DMA_INTR = 1;
  await_flag(0);
  await_flag(0);
}

static inline void stop_scan_out(void) {
  AL1_CTRL(0) = EN | COPY | WRITE_RING(7u) | CHAIN_TO(0u) | paced(100);
  await_idle(1);
  await_idle(0);
}

#endif
