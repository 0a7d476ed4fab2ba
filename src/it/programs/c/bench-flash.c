// A benchmark: one busy core, whose code is in flash.
#include "board/stir.h"

static uint32_t words[72];

int main(void) {
  copy_one_word();
  return report(stir(words));
}
