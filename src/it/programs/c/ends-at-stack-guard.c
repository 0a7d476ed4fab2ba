// Core 1 forbids a part of SRAM with its MPU. Core 0 may still store there, and core 1 faults.
#include "board/cores.h"

#define MPU_CTRL REGISTER(0xE000ED94u)
#define MPU_RBAR REGISTER(0xE000ED9Cu)
#define MPU_RASR REGISTER(0xE000EDA0u)

static _Alignas(256) volatile uint32_t guarded[64];

static void second_core(void) {
  MPU_RBAR = (uint32_t)guarded | 1u << 4;
  MPU_RASR = 0xFEu << 8 | 7u << 1 | 1u;  // The first eighth of 256 bytes.
  MPU_CTRL = 5;
  guarded[8] = 1;
  post(0);
  guarded[7] = fetch();
}

int main(void) {
  launch(second_core);
  guarded[0] = fetch();
  post(0);
  return (int)fetch();
}
