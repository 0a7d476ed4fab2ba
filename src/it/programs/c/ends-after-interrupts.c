// Sleeps until a TIMER alarm after 10 ms, and expects ten SysTick interrupts meanwhile.
#include "board/board.h"

#define ALARM0 REGISTER(TIMER + 0x10u)
#define TIMER_INTR REGISTER(TIMER + 0x34u)
#define TIMER_INTE REGISTER(TIMER + 0x38u)

static volatile uint32_t ticks;
static volatile bool rang;

void on_systick(void) { ticks++; }

void on_alarm0(void) {
  TIMER_INTR = 1;
  rang = true;
}

int main(void) {
  TIMER_INTE = 1;
  NVIC_ISER = 1;
  ALARM0 = TIMERAWL + 10000;
  start_systick(120000);  // 0.96 ms, so that no tick falls near the alarm.
  sleep_until(&rang);
  return ticks != 10;
}
