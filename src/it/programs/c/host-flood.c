// Prints for ever through semihosting, which no baud rate slows, and never ends a line.
#include "board/board.h"

#define SYS_WRITE0 4u

static char text[1024];

int main(void) {
  for (uint32_t i = 0; i + 1 < sizeof text; i++) text[i] = 'x';
  for (;;) semihost(SYS_WRITE0, text);
}
