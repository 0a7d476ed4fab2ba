// Each global function can take the place of any function in an adapter's tables.
#include <dma_tck.h>

#include "hal/dma.h"

#define WORD(address) (*(volatile uint32_t *)(address))
#define HOST(offset) ((uint32_t(*)(uint32_t, uint32_t, uint32_t))(0x0F000001u + (offset)))
#define NAKED __attribute__((naked))
#define WILD 0xDEADBEEFu

enum { SAY = 0x04, PANIC = 0x08, FREE = 0x10, MEANWHILE = 0x14, SIGNAL = 0x18, WAKE = 0x1C };
enum { RELEASE = 0x30, ACQUIRE = 0x34, VISIT = 0x44, NOTHING = 0xF0 };
enum { SRAM = 0x20000000, HEAP = 0x20010000, KIT_FRAMES = 0x20041000, SRAM_END = 0x20042000 };

typedef uint32_t Function(uint32_t *in, uint32_t *out);

// The test writes here the function that it has replaced, and how many words its outcome has.
Function *volatile replaced = (Function *)1;
volatile uint32_t outcome_words = 1;

void loops(void) {
  for (;;) {
  }
}

NAKED void loops_masked(void) { __asm__("cpsid i; b ."); }
NAKED void sleeps(void) { __asm__("1: wfi; b 1b"); }
NAKED void sleeps_masked(void) { __asm__("cpsid i; 1: wfe; b 1b"); }
NAKED void recurses(void) { __asm__("1: push {r4, lr}; bl 1b"); }
NAKED void breaks(void) { __asm__("bkpt 7"); }
NAKED void is_undefined(void) { __asm__("udf 7"); }
NAKED void calls_supervisor(void) { __asm__("svc 7; bx lr"); }
NAKED void jumps_to_null(void) { __asm__("mov r0, #0; bx r0"); }
NAKED void returns_to_kit(void) { __asm__("ldr r0, =0x0F000001; bx r0; .ltorg"); }
NAKED void zeroes_stack_pointer(void) { __asm__("mov r0, #0; mov sp, r0; bx lr"); }
NAKED void raises_stack_pointer(void) { __asm__("ldr r0, =0x30000000; mov sp, r0; bx lr; .ltorg"); }

NAKED void faults_without_stack(void) {
  __asm__("ldr r0, =0x30000000; mov sp, r0; svc 7; udf 7; .ltorg");
}

NAKED void chains_calls_back(void) {
  __asm__("mov r1, #0; ldr r2, =0x0F000005; mov lr, r2; bx r2; .ltorg");
}

NAKED void meanwhile_without_stack(void) {
  __asm__("ldr r0, =0x30000000; mov sp, r0; ldr r2, =0x0F000015; blx r2; b .; .ltorg");
}

NAKED void visits_without_stack(void) {
  __asm__("ldr r0, =0x30000000; mov sp, r0; ldr r2, =0x0F000045; blx r2; b .; .ltorg");
}

void talks_for_ever(void) {
  for (;;) {
    HOST(SAY)(SRAM, UINT32_MAX, 0);
  }
}

void meanwhile_for_ever(void) {
  for (;;) {
    HOST(MEANWHILE)(0, 0, 0);
  }
}

void visits_for_ever(void) {
  for (;;) {
    HOST(VISIT)(0, HEAP, 0);
  }
}

void fences_for_ever(void) {
  for (;;) {
    HOST(RELEASE)(0, UINT32_MAX, 0);
    HOST(ACQUIRE)(HEAP, INT32_MAX, 0);
  }
}

void panics(void) { dma_tck_panic("%s{0}<b>\033[2J\n\xFF\xC0", "\n/", UINT32_MAX); }
void panics_with_wild_text(void) { HOST(PANIC)(WILD, UINT32_MAX, 0); }
void frees_wildly(void) { HOST(FREE)(WILD, 0, 0); }
void signals_wildly(void) { HOST(SIGNAL)(WILD, 0, 0); }
void wakes_wildly(void) { HOST(WAKE)(WILD, 0, 0); }
void calls_nothing(void) { HOST(NOTHING)(0, 0, 0); }
uint32_t returns_wild_status(void) { return WILD; }

static uint32_t fill_outcome(uint32_t *in, uint32_t *out, uint32_t value) {
  uint32_t result = replaced(in, out);
  for (uint32_t i = 0; i < outcome_words; i++) {
    out[i] = value;
  }
  return result;
}

uint32_t returns_null(uint32_t *in, uint32_t *out) { return fill_outcome(in, out, 0); }
uint32_t returns_wild(uint32_t *in, uint32_t *out) { return fill_outcome(in, out, WILD); }

uint32_t overwrites_request(uint32_t *in, uint32_t *out) {
  uint32_t result = replaced(in, out);
  in[1] = WILD;
  return result;
}

uint32_t overwrites_kit_frames(uint32_t *in, uint32_t *out) {
  for (uint32_t at = KIT_FRAMES; at < SRAM_END; at += 4) {
    WORD(at) = WILD;
  }
  return replaced(in, out);
}

NAKED void overwrites_sram(void) {
  __asm__(
      "ldr r0, =0x20000000; ldr r1, =0x20042000; ldr r2, =0xDEADBEEF; mov r3, r2\n"
      "1: stmia r0!, {r2, r3}; cmp r0, r1; bne 1b; mov r0, #0; bx lr; .ltorg");
}

static void start_dma(uint32_t to, bool steps, uint32_t count) {
  static const uint32_t wild = WILD;
  struct dma_job job = {.from = &wild,
                        .to = (void *)to,
                        .to_steps = steps,
                        .word_size = 4,
                        .count = count,
                        .dreq = DMA_UNPACED};
  (void)dma_start(11, &job);
}

uint32_t overwrites_sram_by_dma(uint32_t *in, uint32_t *out) {
  start_dma(SRAM, true, (SRAM_END - SRAM) / 4);
  dma_wait(11);
  return replaced(in, out);
}

uint32_t starts_endless_dma(uint32_t *in, uint32_t *out) {
  if (!dma_busy(11)) {
    start_dma(HEAP, false, UINT32_MAX);
  }
  return replaced(in, out);
}
