// Repeats a pattern: the handler restarts the channel while the main code sleeps.
#include "rp2040.h"

#define COPIER 5u
#define DMA_IRQ_0 11u
#define FIRST_IRQ_VECTOR 16u
#define NVIC_ISER REGISTER(0xE000E100u)
#define SCB_VTOR REGISTER(0xE000ED08u)

static const uint8_t *pattern;
static uint32_t rounds_wanted;
static volatile uint32_t rounds_done;

static void on_completion(void) {
  DMA_INTS0 = 1u << COPIER;
  if (++rounds_done < rounds_wanted) {
    // The count reloads by itself, and the write address carries on.
    AL3_READ_ADDR_TRIG(COPIER) = (uint32_t)pattern;
  }
}

static _Alignas(256) void (*const vectors[48])(void) = {
    [FIRST_IRQ_VECTOR + DMA_IRQ_0] = on_completion,
};

// Returns how often it slept.
uint32_t repeat(uint8_t *target, const uint8_t *source, uint32_t length, uint32_t rounds) {
  pattern = source;
  rounds_wanted = rounds;
  rounds_done = 0;
  release(RESET_DMA);
  SCB_VTOR = (uint32_t)vectors;
  DMA_INTE0 = 1u << COPIER;
  NVIC_ISER = 1u << DMA_IRQ_0;

  WRITE_ADDR(COPIER) = (uint32_t)target;
  TRANS_COUNT(COPIER) = length;
  AL1_CTRL(COPIER) = EN | INCR_READ | INCR_WRITE | UNPACED | CHAIN_TO(COPIER);
  barrier();

  // Masked between the test and the sleep, or the last interrupt could slip in there.
  __asm__ volatile("cpsid i" ::: "memory");
  AL3_READ_ADDR_TRIG(COPIER) = (uint32_t)source;
  uint32_t sleeps = 0;
  while (rounds_done < rounds) {
    __asm__ volatile("wfi\n cpsie i\n isb\n cpsid i" ::: "memory");
    sleeps++;
  }
  __asm__ volatile("cpsie i" ::: "memory");
  barrier();
  return sleeps;
}
