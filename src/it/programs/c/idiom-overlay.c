// The DMA loads two functions in turn into the same memory, in SRAM and in the flash's cache.
#include "board/board.h"

#define XIP_CTRL REGISTER(0x14000000u)
#define RETURNS(number) (0x47702000u | (number))  // movs r0, #number; bx lr

static const uint32_t functions[] = {RETURNS(1), RETURNS(2)};
static uint32_t slot;

static uint32_t load_and_call(uint32_t *to, uint32_t which) {
  start(0, to, &functions[which], 1, COPY | UNPACED);
  await_idle(0);
  return ((uint32_t(*)(void))((uint32_t)to | 1))();
}

int main(void) {
  uint32_t *cache = (uint32_t *)0x15000000u;
  XIP_CTRL = 0;
  return !(load_and_call(&slot, 0) == 1 && load_and_call(&slot, 1) == 2 &&
           load_and_call(cache, 0) == 1 && load_and_call(cache, 1) == 2);
}
