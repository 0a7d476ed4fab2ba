// Loads a word from an odd address, and stays in the HardFault handler.
#include "board/board.h"

static uint32_t words[2];

OWN_FRAME static uint32_t load(const volatile uint32_t *word) { return *word; }

void on_hard_fault(void) {
  for (;;) {
  }
}

int main(void) { return load((uint32_t *)((uint32_t)words + 1)) != 0; }
