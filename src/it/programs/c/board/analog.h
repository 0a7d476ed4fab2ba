// The ADC and the PWM slices.
#ifndef ANALOG_H
#define ANALOG_H

#include "board.h"

#define ADC_CS REGISTER(0x4004C000u)
#define ADC_FCS REGISTER(0x4004C008u)
#define ADC_FIFO REGISTER(0x4004C00Cu)
#define ADC_REQUEST TREQ(36u)
#define SAMPLES (HALVES | INCR_WRITE)

#define PWM_CSR(slice) REGISTER(0x40050000u + 0x14u * (slice))
#define PWM_CC(slice) REGISTER(0x4005000Cu + 0x14u * (slice))
#define PWM_TOP(slice) REGISTER(0x40050010u + 0x14u * (slice))
#define PWM_WRAP(slice) TREQ(24u + (slice))

// From the crystal, so a sample takes 1,000 cycles. Nothing is converted yet.
static inline void prepare_adc(void) {
  REGISTER(0x40008060u) = 1u << 11 | 3u << 5;
  release(1u);
  ADC_CS = 1;
  ADC_FCS = 1u << 24 | 1u << 3 | 1u;  // A request for each sample.
}

static inline void run_adc(bool runs) { ADC_CS = runs ? 9 : 1; }

static inline void start_pwm(uint32_t slice, uint32_t cycles) {
  release(1u << 14);
  PWM_TOP(slice) = cycles - 1;
  PWM_CSR(slice) = 1;
}

#endif
