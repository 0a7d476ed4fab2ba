// A benchmark: one busy core, whose code is in SRAM, next to its data.
#define PLACED __attribute__((section(".in_ram"), long_call))
#include "board/stir.h"

static uint32_t words[72];

int main(void) {
  copy_one_word();
  return report(stir(words));
}
