// A benchmark: two busy cores.
#include "board/cores.h"
#include "board/stir.h"

static uint32_t words[2][72];

static void second_core(void) { post(stir(words[1])); }

int main(void) {
  copy_one_word();
  launch(second_core);
  uint32_t own = stir(words[0]);
  return report(own + fetch());
}
