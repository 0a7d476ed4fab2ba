// Writes one byte to a device on I2C0, and waits for the stop condition.
#include "board/board.h"

#define RESET_I2C0 (1u << 3)
#define IC_TAR REGISTER(0x40044004u)
#define IC_DATA_CMD REGISTER(0x40044010u)
#define IC_RAW_INTR_STAT REGISTER(0x40044034u)
#define IC_ENABLE REGISTER(0x4004406Cu)
#define STOP (1u << 9)

int main(void) {
  release(RESET_I2C0);
  GPIO_FUNCTION(4) = 3;
  GPIO_FUNCTION(5) = 3;
  IC_TAR = 0x3C;
  IC_ENABLE = 1;
  IC_DATA_CMD = STOP | 0xAF;
  while (!(IC_RAW_INTR_STAT & STOP)) {
  }
  return 0;
}
