// What the programs share: registers, a thin DMA driver, test data and output.
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdlib.h>

#include "../../../evidence/rp2040.h"

#define LENGTH(array) (sizeof(array) / sizeof(array)[0])
// Gives a function a frame of its own at every optimisation level.
#define OWN_FRAME __attribute__((noipa))

#define COPY (WORDS | INCR_READ | INCR_WRITE)
#define HALVES (1u << 2)
#define DMA_TIMER0 DMA_SHARED(0)
#define DMA_CHAN_ABORT DMA_SHARED(0x24u)
#define DMA_IRQ CHIP(11, 10)
#define USB_IRQ CHIP(5, 14)

#define CLOCKS CHIP(0x40008000u, 0x40010000u)
#define PSM CHIP(0x40010000u, 0x40018000u)
#define IO_BANK0 CHIP(0x40014000u, 0x40028000u)
#define XOSC CHIP(0x40024000u, 0x40048000u)
#define PLL_SYS CHIP(0x40028000u, 0x40050000u)
#define UART0 CHIP(0x40034000u, 0x40070000u)
#define UART1 CHIP(0x40038000u, 0x40078000u)
#define SPI0 CHIP(0x4003C000u, 0x40080000u)
#define I2C0 CHIP(0x40044000u, 0x40090000u)
#define ADC CHIP(0x4004C000u, 0x400A0000u)
#define PWM CHIP(0x40050000u, 0x400A8000u)
#define TIMER CHIP(0x40054000u, 0x400B0000u)
#define WATCHDOG CHIP(0x40058000u, 0x400D8000u)

// The request of a peripheral, by its number on an RP2040.
#define REQUEST(number) TREQ((number) + CHIP(0u, (number) < 32 ? 8u : 12u))

#define TIMERAWL REGISTER(TIMER + 0x28u)
#define UARTDR REGISTER(UART0)
#define UARTFR REGISTER(UART0 + 0x18u)
#define GPIO_FUNCTION(pin) REGISTER(IO_BANK0 + 0x04u + 8u * (pin))
#define SYST_CSR REGISTER(0xE000E010u)
#define SYST_RVR REGISTER(0xE000E014u)
#define SYST_CVR REGISTER(0xE000E018u)
#define NVIC_ISER REGISTER(0xE000E100u)

// A program defines those that it needs. The others loop for ever.
void on_hard_fault(void);
void on_pendsv(void);
void on_systick(void);
void on_alarm0(void);
void on_usb(void);
void on_dma0(void);

void print(const char *text);
uint32_t semihost(uint32_t operation, const void *argument);
_Noreturn void finish(bool passed);
void delay(uint32_t cycles);
void sleep_until(const volatile bool *flag);

// The test data is `first`, `first + 1` and so on.
void fill(uint32_t *words, uint32_t count, uint32_t first);
bool holds(const uint32_t *words, uint32_t count, uint32_t first);

// Stops the compiler from dropping an object, or its stores.
static inline void keep(const void *object) { __asm__ volatile("" ::"r"(object) : "memory"); }

// Sets the first pacing timer to one transfer in so many cycles, and returns its request.
static inline uint32_t paced(uint32_t cycles) {
  DMA_TIMER0 = 1u << 16 | cycles;
  return TREQ(59u);
}

static inline void aim(uint32_t channel, const volatile void *to, const volatile void *from,
                       uint32_t count) {
  READ_ADDR(channel) = (uint32_t)from;
  WRITE_ADDR(channel) = (uint32_t)to;
  TRANS_COUNT(channel) = count;
}

static inline void start(uint32_t channel, const volatile void *to, const volatile void *from,
                         uint32_t count, uint32_t control) {
  aim(channel, to, from, count);
  barrier();
  CTRL_TRIG(channel) = EN | CHAIN_TO(channel) | control;
  barrier();
}

static inline void await_flag(uint32_t channel) {
  while (!(DMA_INTR & 1u << channel)) {
  }
  DMA_INTR = 1u << channel;
  barrier();
}

static inline void take_interrupts(uint32_t channels) {
  DMA_INTE0 = channels;
  NVIC_ISER = 1u << DMA_IRQ;
}

static inline void stop(uint32_t channel) {
  DMA_CHAN_ABORT = 1u << channel;
  await_idle(channel);
}

static inline void start_systick(uint32_t cycles) {
  SYST_RVR = cycles - 1;
  SYST_CVR = 0;
  SYST_CSR = 7;  // Enabled, with its exception, on the processor's clock.
}

#endif
