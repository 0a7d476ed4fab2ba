// The ADC and the PWM slices.
#ifndef ANALOG_H
#define ANALOG_H

#include "board.h"

#define ADC_CS REGISTER(ADC)
#define ADC_FCS REGISTER(ADC + 0x08u)
#define ADC_FIFO REGISTER(ADC + 0x0Cu)
#define ADC_REQUEST REQUEST(36u)
#define SAMPLES (HALVES | INCR_WRITE)

#define PWM_CSR(slice) REGISTER(PWM + 0x14u * (slice))
#define PWM_CC(slice) REGISTER(PWM + 0x0Cu + 0x14u * (slice))
#define PWM_TOP(slice) REGISTER(PWM + 0x10u + 0x14u * (slice))
#define PWM_WRAP(slice) TREQ(CHIP(24u, 32u) + (slice))

// From the crystal, so a sample takes 1,000 cycles. Nothing is converted yet.
static inline void prepare_adc(void) {
  REGISTER(CLOCKS + CHIP(0x60u, 0x6Cu)) = 1u << 11 | 3u << 5;
  release(1u);
  ADC_CS = 1;
  ADC_FCS = 1u << 24 | 1u << 3 | 1u;  // A request for each sample.
}

static inline void run_adc(bool runs) { ADC_CS = runs ? 9 : 1; }

static inline void start_pwm(uint32_t slice, uint32_t cycles) {
  release(1u << CHIP(14, 16));
  PWM_TOP(slice) = cycles - 1;
  PWM_CSR(slice) = 1;
}

#endif
