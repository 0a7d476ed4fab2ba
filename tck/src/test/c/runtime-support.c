/* Uses the ROM, the divider and an interrupt as a HAL's runtime does. */
#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define DMA_INTE0 REGISTER(0x50000404)
#define DMA_INTS0 REGISTER(0x5000040C)
#define DIV_SDIVIDEND REGISTER(0xD0000068)
#define DIV_SDIVISOR REGISTER(0xD000006C)
#define DIV_QUOTIENT REGISTER(0xD0000070)
#define NVIC_ISER REGISTER(0xE000E100)
#define VTOR REGISTER(0xE000ED08)

enum { FUNCTION_TABLE = 0x14, LOOKUP = 0x18, DMA_IRQ_0 = 11, SERVICE = 0x0F000081 };

/* In assembly, since the compiler takes so low an address for a null pointer. */
static uintptr_t rom_pointer(uintptr_t address) {
  __asm__("ldrh %0, [%0]" : "+l"(address));
  return address;
}

static uintptr_t rom_function(const char code[2]) {
  uintptr_t (*lookup)(uintptr_t, uint32_t) = (uintptr_t(*)(uintptr_t, uint32_t))rom_pointer(LOOKUP);
  return lookup(rom_pointer(FUNCTION_TABLE), code[0] | code[1] << 8);
}

/* Copies a word and a half, and counts the bits of the word. */
uint32_t copy_and_count(uint32_t *to, const uint32_t *from) {
  ((void *(*)(void *, const void *, uint32_t))rom_function("MC"))(to, from, 6);
  return ((uint32_t(*)(uint32_t))rom_function("P3"))(*to);
}

/* Waits for a fixed eight cycles, and does not poll. */
int32_t divide(int32_t dividend, int32_t divisor) {
  DIV_SDIVIDEND = dividend;
  DIV_SDIVISOR = divisor;
  __asm__ volatile("b 1f\n1: b 1f\n1: b 1f\n1: b 1f\n1:");
  return DIV_QUOTIENT;
}

static void on_dma(void) {
  uint32_t channels = DMA_INTS0;
  DMA_INTS0 = channels;
  ((void (*)(uint32_t))SERVICE)(channels);
}

_Alignas(256) static void (*const vectors[48])(void) = {[16 + DMA_IRQ_0] = on_dma};

void listen(uint32_t channels) {
  VTOR = (uintptr_t)vectors;
  DMA_INTE0 = channels;
  NVIC_ISER = 1 << DMA_IRQ_0;
}
