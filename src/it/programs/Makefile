# Whole programs for `dma-tck run`. Build them with `src/bin/build-firmware src/it/programs`.
OUT := target/programs

CC := arm-none-eabi-gcc
CPU := -mcpu=cortex-m0plus
CFLAGS = $(CPU) -mthumb -std=c11 -g -ffreestanding -ffunction-sections \
  -fdata-sections -Wall -Wextra -Werror
LDFLAGS = --specs=nano.specs -nostartfiles -Tc/board/flash.ld -Wl,--gc-sections,--nmagic,--no-warn-rwx-segments
BOARD := $(wildcard c/board/*) ../evidence/rp2040.h Makefile

# Cargo would look for make's job server, which a recipe does not inherit.
BUILD := MAKEFLAGS= MFLAGS= ../../bin/build-firmware $(if $(TOOLCHAIN),--toolchain $(TOOLCHAIN))

JUDGED := $(wildcard c/use*.c c/idiom*.c c/warns*.c c/waits*.c)
# An RP2350 lacks erratum E13, the view of SRAM by banks and the reserved request. Its cache is not modelled as RAM.
RP2040_ONLY := c/use13-after-abort.c c/use4-in-a-bank.c c/use8-reserved-request.c c/idiom-overlay.c

C := $(patsubst c/%.c,$(OUT)/c-%-O2.elf,$(wildcard c/*.c)) $(OUT)/c-bench-flash-M33.elf \
  $(patsubst c/%.c,$(OUT)/c-%-O0.elf,$(JUDGED)) \
  $(patsubst %.c,$(OUT)/c-%-M33.elf,$(notdir $(filter-out $(RP2040_ONLY),$(JUDGED)) $(wildcard c/rp2350/*.c)))
RUST := $(foreach name,$(basename $(notdir $(wildcard */src/bin/*.rs))),\
  $(OUT)/rust-$(name)-O0.elf $(OUT)/rust-$(name)-O3.elf)

.PHONY: all c rust hal-examples
.DELETE_ON_ERROR:
.SECONDARY:

# A program whose source is gone must not pass for a result.
all: c rust hal-examples
	rm -f $(filter-out $(C) $(RUST),$(wildcard $(OUT)/c-* $(OUT)/rust-*))

c: $(C)

rust: | $(OUT)
	for project in rp2040-hal embassy-rp embedded-test heap-lto; do \
	  $(BUILD) $$project --programs $(OUT)/rust-%-O3.elf && \
	  $(BUILD) $$project --programs $(OUT)/rust-%-O0.elf --opt-level 0 || exit; \
	done

hal-examples: hal-examples/target/shipped/spi_dma.rs | $(OUT)
	$(BUILD) hal-examples --programs $(OUT)/hal-example-%.elf

hal-examples/target/shipped/spi_dma.rs:
	mkdir -p hal-examples/target
	crate=$$(cargo metadata --locked --format-version 1 --manifest-path hal-examples/Cargo.toml \
	  | sed -n 's|.*"manifest_path":"\([^"]*/rp2040-hal-0\.10\.2\)/Cargo\.toml".*|\1|p') && \
	  test -d "$$crate" && ln -sfn "$$crate/examples" $(@D)

$(OUT):
	mkdir -p $@

target/board-%.o: $(BOARD) | $(OUT)
	$(CC) $(CFLAGS) -$* -c c/board/board.c -o $@

$(OUT)/c-%-O0.elf: c/%.c target/board-O0.o
	$(CC) $(CFLAGS) -O0 $^ $(LDFLAGS) -o $@

$(OUT)/c-%-O2.elf: c/%.c target/board-O2.o
	$(CC) $(CFLAGS) -O2 $^ $(LDFLAGS) -o $@

vpath %.c c c/rp2350
$(OUT)/c-%-M33.elf target/board-M33.o: CPU := -mcpu=cortex-m33 -mfloat-abi=softfp

target/board-M33.o: $(BOARD) | $(OUT)
	$(CC) $(CFLAGS) -O2 -c c/board/board.c -o $@

$(OUT)/c-%-M33.elf: %.c target/board-M33.o
	$(CC) $(CFLAGS) -O2 $^ -Wl,--defsym=boot2_size=0 $(LDFLAGS) -o $@

$(OUT)/c-host-rdimon-O2.elf: LDFLAGS += --specs=rdimon.specs -Wl,--defsym=end=heap_start
