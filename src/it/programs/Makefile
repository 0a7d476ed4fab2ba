# Whole programs for `dma-tck run`. Build them with `src/bin/build-firmware src/it/programs`.
OUT := target/programs

CC := arm-none-eabi-gcc
CFLAGS := -mcpu=cortex-m0plus -mthumb -std=c11 -g -ffreestanding -ffunction-sections \
  -fdata-sections -Wall -Wextra -Werror
LDFLAGS := --specs=nano.specs -nostartfiles -Tc/board/flash.ld -Wl,--gc-sections,--nmagic
BOARD := $(wildcard c/board/*) ../evidence/rp2040.h Makefile

C := $(patsubst c/%.c,$(OUT)/c-%-O2.elf,$(wildcard c/*.c)) \
  $(patsubst c/%.c,$(OUT)/c-%-O0.elf,$(wildcard c/use*.c c/idiom*.c))

.PHONY: all c
.DELETE_ON_ERROR:
.SECONDARY:

all: c
	@rm -f $(filter-out $(C),$(wildcard $(OUT)/c-*))

c: $(C)

target/board-%.o: $(BOARD)
	@mkdir -p $(OUT)
	$(CC) $(CFLAGS) -$* -c c/board/board.c -o $@

$(OUT)/c-%-O0.elf: c/%.c target/board-O0.o
	$(CC) $(CFLAGS) -O0 $^ $(LDFLAGS) -o $@

$(OUT)/c-%-O2.elf: c/%.c target/board-O2.o
	$(CC) $(CFLAGS) -O2 $^ $(LDFLAGS) -o $@
