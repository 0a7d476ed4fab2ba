// A benchmark: three state machines send VGA, the DMA replays the picture, and the CPU draws.
#include "board/pio.h"
#include "board/stir.h"

#define PIO(offset) REGISTER(0x50200000u + (offset))

enum { WORDS_OF_LINE = 160, LINES = 240, HSYNC = 0, VSYNC = 6, PIXELS = 10 };

static const uint16_t program[] = {
    // Horizontal sync: a line of 800 pixels, with a flag at its start.
    0xE000, 0xE034, 0x1E42, 0xE001, 0xFF20, 0xC000,
    // Vertical sync: passes each line's flag on.
    0x20C0, 0xE001, 0xC001, 0xE000,
    // Pixels: 640 bytes for each flag, five cycles apart.
    0x20C1, 0xA022, 0x6308, 0x004C};

static uint32_t picture[LINES][WORDS_OF_LINE];
static const void *const first_word = picture;

static void configure(uint32_t machine, uint32_t first, uint32_t last, uint32_t divider,
                      uint32_t pins) {
  uint32_t own = 0xC8u + 0x18u * machine;
  PIO(own) = divider << 16;
  PIO(own + 4) = last << 12 | first << 7;
  PIO(own + 20) = pins;
  PIO(own + 16) = first;
}

int main(void) {
  release(1u << CHIP(10, 11));
  for (uint32_t i = 0; i < LENGTH(program); i++) PIO(0x48u + 4 * i) = program[i];
  for (uint32_t pin = 2; pin < 12; pin++) GPIO_FUNCTION(pin) = 6;
  configure(0, HSYNC, VSYNC - 1, 6, 1u << 26 | 10u << 5);
  configure(1, VSYNC, PIXELS - 1, 5, 1u << 26 | 11u << 5);
  configure(2, PIXELS, LENGTH(program) - 1, 1, 8u << 20 | 2u);
  PIO_TXF(2) = 4 * WORDS_OF_LINE - 1;
  PIO(0x108u) = 0x80A0;               // pull
  PIO(0x108u) = 0x6040;               // out y, 32
  PIO(0x100u) = 1u << 30 | 7u << 17;  // One deep FIFO, and autopull.

  aim(1, &AL3_READ_ADDR_TRIG(0), &first_word, 1);
  AL1_CTRL(1) = EN | WORDS | CHAIN_TO(1) | UNPACED;
  aim(0, &PIO_TXF(2), picture, LINES * WORDS_OF_LINE);
  CTRL_TRIG(0) = EN | WORDS | INCR_READ | CHAIN_TO(1) | PIO_TX(2);
  PIO_CTRL = 7;

  uint32_t seed = 1;
  for (uint32_t dot = 0; dot < 1000000; dot++) {
    seed = seed * 1664525u + 1013904223u;
    ((volatile uint8_t *)picture[seed >> 25])[seed >> 8 & 511] = (uint8_t)seed;
    for (uint32_t i = 0; i < 8; i++) seed ^= seed << 5 ^ i;
  }
  // A picture that is still being sent comes to its end once more.
  DMA_INTR = 1;
  await_flag(0);
  PIO_CTRL = 0;
  return report(picture[7][7]);
}
