// Prints twenty lines through an RTT buffer that holds only four, and waits while it is full.
#include "board/board.h"

static char buffer[64];

volatile struct {
  char id[16];
  uint32_t up_channels, down_channels;
  const char *name;
  volatile char *buffer;
  uint32_t size, write, read, flags;
} _SEGGER_RTT = {"SEGGER RTT", 1, 0, "Terminal", buffer, sizeof buffer, 0, 0, 2};

static void put(char c) {
  uint32_t next = (_SEGGER_RTT.write + 1) % sizeof buffer;
  while (next == _SEGGER_RTT.read) {
  }
  _SEGGER_RTT.buffer[_SEGGER_RTT.write] = c;
  _SEGGER_RTT.write = next;
}

int main(void) {
  for (int line = 0; line < 20; line++) {
    for (const char *c = "hello over RTT\n"; *c; c++) put(*c);
  }
  return 0;
}
