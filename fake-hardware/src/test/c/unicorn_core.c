// Runs short Thumb programs on Unicorn for UnicornCoreTest. Reads the contents of the two code
// regions and then cases from standard input, and writes an outcome for each case. The records
// mirror CoreCase.java and CoreOutcome.java, and are little-endian like the hosts that CI uses.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unicorn/unicorn.h>

enum {
  FLASH = 0x10000000,
  SRAM = 0x20000000,
  CODE_BYTES = 0x4000,
  WINDOW = SRAM + CODE_BYTES,
  PAGE_BYTES = 0x1000,
  WINDOW_WORDS = 32,
  PROGRAM_BYTES = 48,
  REGISTERS = 15,
  THUMB_SHIFT = 24,
};

struct state {
  uint32_t registers[REGISTERS];
  uint32_t pc;
  uint32_t flags;
  uint32_t window[WINDOW_WORDS];
};

struct test_case {
  struct state state;
  uint32_t needs_privilege_levels;
  uint32_t length;
  uint8_t program[PROGRAM_BYTES];
};

struct outcome {
  struct state state;
  uint32_t looped;
};

struct machine {
  uc_engine *engine;
  uc_context *at_reset;
  // The addresses of the present program that have been passed.
  uint64_t start;
  uint64_t passed;
  bool looped;
};

static uint8_t background[CODE_BYTES];

static void must(uc_err error) {
  if (error != UC_ERR_OK) {
    fprintf(stderr, "Unicorn: %s\n", uc_strerror(error));
    exit(EXIT_FAILURE);
  }
}

static int register_id(int n) {
  return n == 13 ? UC_ARM_REG_SP : n == 14 ? UC_ARM_REG_LR : UC_ARM_REG_R0 + n;
}

// Having a hook also makes Unicorn keep its PC exact.
static void before_instruction(uc_engine *engine, uint64_t address, uint32_t size, void *data) {
  struct machine *machine = data;
  if (address >= machine->start && address < machine->passed) {
    machine->looped = true;
    must(uc_emu_stop(engine));
  } else if (address == machine->passed) {
    machine->passed += size;
  }
}

static void open_machine(struct machine *machine, int model) {
  // UC_MODE_MCLASS would replace the model by a Cortex-M33.
  must(uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &machine->engine));
  uc_engine *engine = machine->engine;
  must(uc_ctl_set_cpu_model(engine, model));
  must(uc_mem_map(engine, FLASH, CODE_BYTES, UC_PROT_ALL));
  must(uc_mem_map(engine, SRAM, CODE_BYTES, UC_PROT_ALL));
  must(uc_mem_map(engine, WINDOW, PAGE_BYTES, UC_PROT_READ | UC_PROT_WRITE));
  must(uc_mem_write(engine, FLASH, background, CODE_BYTES));
  must(uc_mem_write(engine, SRAM, background, CODE_BYTES));
  uc_hook hook;
  must(uc_hook_add(engine, &hook, UC_HOOK_CODE, (void *)before_instruction, machine, 1, 0));
  must(uc_context_alloc(engine, &machine->at_reset));
  must(uc_context_save(engine, machine->at_reset));
}

static void write_code(uc_engine *engine, uint64_t address, const uint8_t *code, uint32_t length) {
  must(uc_mem_write(engine, address, code, length));
  must(uc_ctl_remove_cache(engine, address, address + length));
}

static void load_state(uc_engine *engine, const struct state *state) {
  for (int n = 0; n < REGISTERS; n++) {
    must(uc_reg_write(engine, register_id(n), &state->registers[n]));
  }
  must(uc_reg_write(engine, UC_ARM_REG_APSR_NZCV, &state->flags));
  must(uc_mem_write(engine, WINDOW, state->window, sizeof state->window));
}

static void save_state(uc_engine *engine, struct state *state) {
  for (int n = 0; n < REGISTERS; n++) {
    must(uc_reg_read(engine, register_id(n), &state->registers[n]));
  }
  uint32_t status;
  must(uc_reg_read(engine, UC_ARM_REG_XPSR, &status));
  must(uc_reg_read(engine, UC_ARM_REG_PC, &state->pc));
  state->pc |= status >> THUMB_SHIFT & 1;
  must(uc_reg_read(engine, UC_ARM_REG_APSR_NZCV, &state->flags));
  must(uc_mem_read(engine, WINDOW, state->window, sizeof state->window));
}

static struct outcome run(struct machine *machine, const struct test_case *test) {
  uc_engine *engine = machine->engine;
  uint32_t start = test->state.pc;
  machine->start = machine->passed = start;
  machine->looped = false;
  must(uc_context_restore(engine, machine->at_reset));
  write_code(engine, start, test->program, test->length);
  load_state(engine, &test->state);

  // Every program ends in a fault, so what counts is where it stops and not the error.
  uc_emu_start(engine, start | 1, 0, 0, 0);

  struct outcome outcome = {.looped = machine->looped};
  save_state(engine, &outcome.state);
  must(uc_context_restore(engine, machine->at_reset));
  write_code(engine, start, &background[start % CODE_BYTES], test->length);
  return outcome;
}

int main(void) {
  if (fread(background, sizeof background, 1, stdin) != 1) {
    fputs("the input ends before the code regions do\n", stderr);
    return EXIT_FAILURE;
  }
  struct machine cortex_m0, cortex_m3;
  open_machine(&cortex_m0, UC_CPU_ARM_CORTEX_M0);
  open_machine(&cortex_m3, UC_CPU_ARM_CORTEX_M3);
  struct test_case test;
  while (fread(&test, sizeof test, 1, stdin) == 1) {
    struct outcome outcome = run(test.needs_privilege_levels ? &cortex_m3 : &cortex_m0, &test);
    if (fwrite(&outcome, sizeof outcome, 1, stdout) != 1) {
      perror("writing an outcome");
      return EXIT_FAILURE;
    }
  }
  return EXIT_SUCCESS;
}
