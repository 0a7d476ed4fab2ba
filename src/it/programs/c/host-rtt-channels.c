// Prints on three RTT channels in turn, with defmt linked. The control block ends where SRAM does,
// and the channels drop what does not fit unless the host tells them to wait.
#include "board/board.h"

#define BLOCK_IF_FULL 2u
#define SIZE 8u

struct channel {
  const char *name;
  volatile char *buffer;
  uint32_t size, write, read, flags;
};

extern volatile struct {
  char id[16];
  uint32_t up_channels, down_channels;
  struct channel up[3];
} _SEGGER_RTT;

__asm__(
    ".global _SEGGER_RTT, _defmt_version_\n _SEGGER_RTT = 0x20042000 - 96\n _defmt_version_ = 0");

static void put(uint32_t number, const char *text) {
  volatile struct channel *channel = &_SEGGER_RTT.up[number];
  for (; *text; text++) {
    uint32_t next = (channel->write + 1) % SIZE;
    while (next == channel->read) {
      if (channel->flags != BLOCK_IF_FULL) return;
    }
    channel->buffer[channel->write] = *text;
    channel->write = next;
  }
}

OWN_FRAME static _Noreturn void talk(void) {
  static const char *const names[] = {"Terminal", "defmt", NULL};
  static char buffers[3][SIZE];
  for (uint32_t n = 0; n < 3; n++) {
    _SEGGER_RTT.up[n] = (struct channel){names[n], buffers[n], SIZE, 0, 0, 0};
  }
  _SEGGER_RTT.up_channels = 3;
  put(0, "on the ");
  put(2, "on the ");
  put(1, "frames\n");
  put(2, "third channel\n");
  put(0, "first channel\n");
  finish(true);
}

int main(void) {
  char room_for_the_block[128];
  keep(room_for_the_block);
  talk();
}
