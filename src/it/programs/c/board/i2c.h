// I2C0 as a master on GPIO 4 and 5. The tests put a device at DEVICE.
#ifndef I2C_H
#define I2C_H

#include "board.h"

#define IC_TAR REGISTER(I2C0 + 0x04u)
#define IC_DATA_CMD REGISTER(I2C0 + 0x10u)
#define IC_RAW_INTR_STAT REGISTER(I2C0 + 0x34u)
#define IC_CLR_STOP_DET REGISTER(I2C0 + 0x60u)
#define IC_ENABLE REGISTER(I2C0 + 0x6Cu)
#define IC_DMA_CR REGISTER(I2C0 + 0x88u)

#define DEVICE 0x3Cu
#define READ (1u << 8)
#define STOP (1u << 9)
#define COMMANDS (HALVES | INCR_READ | REQUEST(32u))
#define ANSWERS (INCR_WRITE | REQUEST(33u))

static inline void call_device(uint32_t address) {
  release(1u << CHIP(3, 4));
  GPIO_FUNCTION(4) = 3;
  GPIO_FUNCTION(5) = 3;
  IC_ENABLE = 0;
  IC_TAR = address;
  IC_DMA_CR = 3;
  IC_ENABLE = 1;
}

static inline void await_stop(void) {
  while (!(IC_RAW_INTR_STAT & STOP)) {
  }
  (void)IC_CLR_STOP_DET;
}

#endif
