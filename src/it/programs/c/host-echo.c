// Receives five typed bytes from UART0 by DMA, and prints them back after "echo: ".
#include "board/board.h"

#define UARTDMACR REGISTER(UART0 + 0x48u)
#define UART0_RX TREQ(21u)

static char typed[6];

int main(void) {
  UARTDMACR = 1;
  start(0, typed, &UARTDR, sizeof typed - 1, INCR_WRITE | UART0_RX);
  await_idle(0);
  print("echo: ");
  print(typed);
  print("\n");
  return 0;
}
