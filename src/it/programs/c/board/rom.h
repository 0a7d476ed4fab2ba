// Writes the flash through the boot ROM.
#ifndef ROM_H
#define ROM_H

#include "board.h"

#define SPARE_OFFSET 0x100000u
#define SPARE_FLASH ((const uint32_t *)(0x10000000u + SPARE_OFFSET))
#define IN_RAM __attribute__((section(".in_ram"), long_call, noipa, unused))

typedef void routine(uint32_t, uint32_t, uint32_t, uint32_t);

static inline routine *in_rom(char first, char second) {
  const uint16_t *volatile header = (const uint16_t *)0x14;
  routine *(*find)(uint32_t, uint32_t) =
      (routine * (*)(uint32_t, uint32_t))(uint32_t)header[CHIP(2, 1)];
  uint32_t code = (uint32_t)(first | second << 8);
  return CHIP(find(header[0], code), find(code, 4));
}

// Only the third step takes arguments.
IN_RAM static void outside_xip(routine *const *steps, uint32_t second, uint32_t third) {
  for (int i = 0; i < 5; i++) steps[i](SPARE_OFFSET, second, third, 0xD8);
}

static inline void write_flash(routine *job, uint32_t second, uint32_t third) {
  routine *steps[] = {in_rom('I', 'F'), in_rom('E', 'X'), job, in_rom('F', 'C'), in_rom('C', 'X')};
  outside_xip(steps, second, third);
}

static inline void erase_spare_sector(void) { write_flash(in_rom('R', 'E'), 4096, 65536); }

static inline void program_spare_page(const uint32_t *words) {
  write_flash(in_rom('R', 'P'), (uint32_t)words, 256);
}

#endif
