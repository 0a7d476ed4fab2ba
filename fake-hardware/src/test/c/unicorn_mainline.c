// Runs a few instructions at a time on Unicorn's Cortex-M33, for UnicornMainlineTest. The records
// on standard input and output mirror MainlineCase.java. The window is never restored.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unicorn/unicorn.h>

enum {
  CODE = 0x10000000,
  START = CODE + 0x2000,
  CODE_BYTES = 0x4000,
  WINDOW = 0x20000000,
  WINDOW_WORDS = 1024,
  REGISTERS = 15,
  SINGLES = 32,
  PROGRAM_BYTES = 20,
  ALL_FLAGS = 0xF80F0000,
};

struct state {
  uint32_t registers[REGISTERS];
  uint32_t flags;
  uint32_t singles[SINGLES];
  uint32_t fpscr;
};

struct test_case {
  struct state state;
  uint32_t length;
  uint8_t program[PROGRAM_BYTES];
};

struct outcome {
  struct state state;
  uint32_t pc;
  uint32_t checksum;
};

static uint32_t window[WINDOW_WORDS];
static uint16_t traps[CODE_BYTES / 2];

static void must(uc_err error) {
  if (error != UC_ERR_OK) {
    fprintf(stderr, "Unicorn: %s\n", uc_strerror(error));
    exit(EXIT_FAILURE);
  }
}

static void move(uc_engine *engine, int id, uint32_t *word, int loads) {
  must(loads ? uc_reg_write(engine, id, word) : uc_reg_read(engine, id, word));
}

static void move_state(uc_engine *engine, struct state *state, int loads) {
  for (int n = 0; n < REGISTERS; n++) {
    int id = n == 13 ? UC_ARM_REG_SP : n == 14 ? UC_ARM_REG_LR : UC_ARM_REG_R0 + n;
    move(engine, id, &state->registers[n], loads);
  }
  move(engine, loads ? UC_ARM_REG_XPSR_NZCVQG : UC_ARM_REG_XPSR, &state->flags, loads);
  state->flags &= ALL_FLAGS;
  for (int n = 0; n < SINGLES; n++) {
    move(engine, UC_ARM_REG_S0 + n, &state->singles[n], loads);
  }
  move(engine, UC_ARM_REG_FPSCR, &state->fpscr, loads);
}

// Having a hook makes Unicorn keep its PC exact.
static void ignore(void) {}

int main(void) {
  uc_engine *engine;
  uc_context *ready;
  uc_hook hook;
  must(uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &engine));
  must(uc_ctl_set_cpu_model(engine, UC_CPU_ARM_CORTEX_M33));
  must(uc_mem_map(engine, CODE, CODE_BYTES, UC_PROT_ALL));
  must(uc_mem_map_ptr(engine, WINDOW, sizeof window, UC_PROT_READ | UC_PROT_WRITE, window));
  must(uc_hook_add(engine, &hook, UC_HOOK_CODE, (void *)ignore, NULL, 1, 0));
  for (size_t n = 0; n < CODE_BYTES / 2; n++) {
    traps[n] = 0xDE00;
  }
  for (uint32_t n = 0; n < WINDOW_WORDS; n++) {
    window[n] = n * 0x9E3779B9u;
  }
  must(uc_mem_write(engine, CODE, traps, sizeof traps));

  // The first use of the FPU would replace FPSCR.
  const uint16_t move_single[] = {0xEEB0, 0x0A40};
  must(uc_mem_write(engine, START, move_single, sizeof move_single));
  must(uc_emu_start(engine, START | 1, START + sizeof move_single, 0, 0));
  must(uc_context_alloc(engine, &ready));
  must(uc_context_save(engine, ready));

  struct test_case test;
  while (fread(&test, sizeof test, 1, stdin) == 1) {
    must(uc_context_restore(engine, ready));
    must(uc_mem_write(engine, START, traps, PROGRAM_BYTES));
    must(uc_mem_write(engine, START, test.program, test.length));
    must(uc_ctl_remove_cache(engine, (uint64_t)START, (uint64_t)START + PROGRAM_BYTES + 2));
    move_state(engine, &test.state, 1);
    // Every program ends in a fault, so what counts is where it stops and not the error.
    uc_emu_start(engine, START | 1, 0, 0, 0);
    struct outcome outcome = {0};
    move_state(engine, &outcome.state, 0);
    must(uc_reg_read(engine, UC_ARM_REG_PC, &outcome.pc));
    for (size_t n = 0; n < WINDOW_WORDS; n++) {
      outcome.checksum = 31 * outcome.checksum + window[n];
    }
    if (fwrite(&outcome, sizeof outcome, 1, stdout) != 1) {
      perror("writing an outcome");
      return EXIT_FAILURE;
    }
  }
  return EXIT_SUCCESS;
}
