// Waits for a button, and so never gets to its DMA.
#include "board/pins.h"

int main(void) {
  while (!(GPIO_IN & 1u << 9)) {
  }
  return 0;
}
