// Starts a Pico or a Pico 2 at 125 MHz with UART0 on GPIO 0 and 1, runs `main`, and reports its
// result.
#include "board.h"

#define XOSC_CTRL REGISTER(XOSC)
#define XOSC_STATUS REGISTER(XOSC + 0x04u)
#define PLL_CS REGISTER(PLL_SYS)
#define PLL_PWR REGISTER(PLL_SYS + 0x04u)
#define PLL_FBDIV REGISTER(PLL_SYS + 0x08u)
#define PLL_PRIM REGISTER(PLL_SYS + 0x0Cu)
#define CLK_REF_CTRL REGISTER(CLOCKS + 0x30u)
#define CLK_REF_SELECTED REGISTER(CLOCKS + 0x38u)
#define CLK_SYS_CTRL REGISTER(CLOCKS + 0x3Cu)
#define CLK_SYS_SELECTED REGISTER(CLOCKS + 0x44u)
#define CLK_PERI_CTRL REGISTER(CLOCKS + 0x48u)
#define WATCHDOG_TICK REGISTER(WATCHDOG + 0x2Cu)
#define UARTIBRD REGISTER(UART0 + 0x24u)
#define UARTFBRD REGISTER(UART0 + 0x28u)
#define UARTLCR_H REGISTER(UART0 + 0x2Cu)
#define UARTCR REGISTER(UART0 + 0x30u)

#define RESET_PINS CHIP(1u << 5 | 1u << 8, 1u << 6 | 1u << 9)
#define RESET_PLL_SYS (1u << CHIP(12, 14))
#define RESET_TIMER (1u << CHIP(21, 23))
#define RESET_UART0 (1u << CHIP(22, 26))
#define READY (1u << 31)
#define TX_FULL (1u << 5)
#define SYS_EXIT 0x18u

extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];
extern char heap_start[], heap_end[];
int main(void);

static void start_clocks(void) {
  XOSC_CTRL = 0xFABAA0u;  // Enabled, for 1 to 15 MHz.
  while (!(XOSC_STATUS & READY)) {
  }
  CLK_REF_CTRL = 2;  // The crystal.
  while (CLK_REF_SELECTED != 1u << 2) {
  }
  release(RESET_PLL_SYS);
  PLL_FBDIV = 125;
  PLL_PRIM = 6u << 16 | 2u << 12;
  PLL_PWR = 4;  // Everything is on but the unused modulator.
  while (!(PLL_CS & READY)) {
  }
  CLK_SYS_CTRL = 1;  // The PLL.
  while (CLK_SYS_SELECTED != 1u << 1) {
  }
  CLK_PERI_CTRL = 1u << 11;
}

// Every tick is a microsecond.
#if __ARM_ARCH < 8
static void start_chip(void) { WATCHDOG_TICK = 1u << 9 | 12; }
#else
__attribute__((section(".image_def"), used)) static const uint32_t image_def[] = {
    0xFFFFDED3u, 0x10210142u, 0x000001FFu, 0, 0xAB123579u};

static void start_chip(void) {
  for (uint32_t tick = 0x40108000u; tick < 0x40108000u + 5 * 12; tick += 12) {
    REGISTER(tick + 4) = 12;
    REGISTER(tick) = 1;
  }
  // The pads are as an RP2040's are at reset, and the coprocessors are on.
  for (uint32_t pin = 0; pin < 48; pin++) REGISTER(0x40038004u + 4 * pin) = 0x56u;
  REGISTER(0xE000ED88u) = 0x00F00303u;
}
#endif

static void start_uart(void) {
  UARTIBRD = 67;  // 115,200 baud.
  UARTFBRD = 52;
  UARTLCR_H = 0x70;  // Eight bits, with FIFOs.
  UARTCR = 0x301;
  GPIO_FUNCTION(0) = 2;
  GPIO_FUNCTION(1) = 2;
}

void reset(void) {
  for (uint32_t *to = data_start, *from = data_image; to < data_end;) *to++ = *from++;
  for (uint32_t *to = bss_start; to < bss_end;) *to++ = 0;
  start_clocks();
  release(RESET_DMA | RESET_PINS | RESET_TIMER | RESET_UART0);
  start_chip();
  start_uart();
  finish(main() == 0);
}

static void unhandled(void) {
  for (;;) {
  }
}

#define OPTIONAL __attribute__((weak, alias("unhandled")))
void on_hard_fault(void) OPTIONAL;
void on_pendsv(void) OPTIONAL;
void on_systick(void) OPTIONAL;
void on_alarm0(void) OPTIONAL;
void on_usb(void) OPTIONAL;
void on_dma0(void) OPTIONAL;

__attribute__((section(".vectors"), used)) static void (*const vectors[48])(void) = {
    [0] = (void (*)(void))stack_top,
    [1] = reset,
    [2] = unhandled,
    [3] = on_hard_fault,
    [14] = on_pendsv,
    [15] = on_systick,
    [16] = on_alarm0,
    [16 + USB_IRQ] = on_usb,
    [16 + DMA_IRQ] = on_dma0,
};

void *_sbrk(ptrdiff_t bytes) {
  static char *end = heap_start;
  if (bytes > heap_end - end) return (void *)-1;
  end += bytes;
  return end - bytes;
}

void print(const char *text) {
  for (; *text; text++) {
    while (UARTFR & TX_FULL) {
    }
    UARTDR = (uint8_t)*text;
  }
}

uint32_t semihost(uint32_t operation, const void *argument) {
  register uint32_t r0 __asm__("r0") = operation;
  register const void *r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
  return r0;
}

void finish(bool passed) {
  print(passed ? "passed\n" : "failed\n");
  for (;;) semihost(SYS_EXIT, (void *)(passed ? 0x20026u : 0x20023u));
}

// In assembly, so that it takes as long at every optimisation level.
void delay(uint32_t cycles) {
  __asm__ volatile(".syntax unified\n1: subs %0, #3\n bhi 1b" : "+l"(cycles) : : "cc", "memory");
}

// Interrupts are masked from the test to the sleep, or the last one could slip in between.
void sleep_until(const volatile bool *flag) {
  __asm__ volatile("cpsid i" ::: "memory");
  while (!*flag) __asm__ volatile("wfi\n cpsie i\n isb\n cpsid i" ::: "memory");
  __asm__ volatile("cpsie i" ::: "memory");
}

void fill(uint32_t *words, uint32_t count, uint32_t first) {
  for (uint32_t i = 0; i < count; i++) words[i] = first + i;
}

bool holds(const uint32_t *words, uint32_t count, uint32_t first) {
  for (uint32_t i = 0; i < count; i++) {
    if (words[i] != first + i) return false;
  }
  return true;
}
