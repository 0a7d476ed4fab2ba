// Takes exceptions on a Cortex-M33 and prints what it sees, for QemuExceptionsTest. The same image
// runs on the model and on QEMU's mps2-an505.
#include <stdint.h>

#define REG(address) (*(volatile uint32_t *)(address))
#define BYTE(address) (*(volatile uint8_t *)(address))
#define READ(name)                                    \
  ({                                                  \
    uint32_t value_;                                  \
    __asm__ volatile("mrs %0, " name : "=r"(value_)); \
    value_;                                           \
  })
#define WRITE(name, value) ({ __asm__ volatile("msr " name ", %0; isb" ::"r"(value) : "memory"); })

#define ISER 0xE000E100
#define ISPR 0xE000E200
#define IPR 0xE000E400
#define ICSR 0xE000ED04
#define AIRCR 0xE000ED0C
#define CCR 0xE000ED14
#define SHCSR 0xE000ED24
#define CFSR 0xE000ED28
#define HFSR 0xE000ED2C
#define CPACR 0xE000ED88

enum { MAIN_STACK = 0x20004000, PROCESS_STACK = 0x20003000, LOW = 3, HIGH = 40, FIRST_IRQ = 16 };

// What the next handler pends, and where it has its code go on.
#define TO_PEND REG(0x20000000)
#define SKIPPED REG(0x20000004)

static void put(char c) {
  register uint32_t operation __asm__("r0") = 3;
  register const char *text __asm__("r1") = &c;
  __asm__ volatile("bkpt 0xAB" : "+r"(operation) : "r"(text) : "memory");
}

static void show(const char *name, uint32_t value) {
  while (*name) {
    put(*name++);
  }
  put('=');
  for (int shift = 28; shift >= 0; shift -= 4) {
    put("0123456789abcdef"[value >> shift & 15]);
  }
  put('\n');
}

static void pend(int irq) {
  REG(ISPR + irq / 32 * 4) = 1u << irq % 32;
  __asm__ volatile("dsb; isb" ::: "memory");
}

void describe(uint32_t *frame, uint32_t code) {
  show("entered", READ("ipsr"));
  show("exc_return", code);
  show("control", READ("control"));
  show("frame", (uint32_t)frame);
  show("xpsr", frame[7] & 0x07F0FFFF);
  show("cfsr", REG(CFSR));
  show("hfsr", REG(HFSR));
  REG(CFSR) = -1, REG(HFSR) = -1;
  if (!(code & 0x10)) {
    // QEMU stacks these only once the handler uses the FPU.
    __asm__ volatile("vmov.f32 s3, #7.0" ::: "memory");
    show("s3", frame[8 + 3]);
    show("fpscr", frame[8 + 16]);
    show("control", READ("control"));
  }
  frame[6] += SKIPPED, SKIPPED = 0;
  uint32_t next = TO_PEND;
  TO_PEND = 0;
  if (next) {
    pend(next);
  }
  show("leaving", READ("ipsr"));
}

__attribute__((naked)) static void handler(void) {
  __asm__ volatile(
      "tst lr, #4; ite eq; mrseq r0, msp; mrsne r0, psp; mov r1, lr;"
      "push {r4, lr}; bl describe; pop.w {r4, pc}");
}

__attribute__((noinline)) static void frames(void) {
  uint32_t result;
  __asm__ volatile("svc 0; sub sp, #4; svc 0; add sp, #4" ::: "memory");
  __asm__ volatile("movs %0, #0; ittee eq; svceq 0; addeq %0, #1; addne %0, #2; addne %0, #4"
                   : "=l"(result)::"cc", "memory");
  show("it", result);
  __asm__ volatile("vmov.f32 s3, #1.0; vcmp.f32 s3, #0; svc 0; vmov %0, s3"
                   : "=r"(result)::"memory");
  show("kept", result);
  show("control", READ("control"));
  WRITE("control", READ("control") & 3);
}

static void priorities(void) {
  BYTE(IPR + LOW) = 0x80, BYTE(IPR + HIGH) = 0x40;
  REG(ISER) = 1u << LOW, REG(ISER + 4) = 1u << (HIGH - 32);
  TO_PEND = HIGH, pend(LOW);
  TO_PEND = LOW, pend(HIGH);
  WRITE("basepri", 0x80), pend(LOW), pend(HIGH), show("pending", REG(ISPR) & 1u << LOW);
  WRITE("basepri_max", 0xC0), show("basepri", READ("basepri"));
  WRITE("basepri", 0);
  WRITE("faultmask", 1), pend(LOW), pend(HIGH), show("due", REG(ICSR) >> 12 & 0x1FF);
  WRITE("faultmask", 0);
  REG(AIRCR) = 0x05FA0700, TO_PEND = HIGH, pend(LOW), REG(AIRCR) = 0x05FA0000;
}

static void faults(void) {
  uint32_t word = 0;
  SKIPPED = 2;
  __asm__ volatile("udf 0" ::: "memory");
  REG(CCR) |= 0x18, SKIPPED = 4;
  __asm__ volatile("isb; udiv %0, %0, %0" : "+r"(word)::"memory");
  SKIPPED = 4, word = 0x20000011;
  __asm__ volatile("ldr.w %0, [%0]" : "+r"(word)::"memory");
  REG(CCR) &= ~0x18, REG(CPACR) = 0, SKIPPED = 4;
  __asm__ volatile("isb; vmov.f32 s0, s1" ::: "memory");
  REG(CPACR) = 0xF00000, SKIPPED = 4;
  __asm__ volatile("isb; sub %0, sp, #256; msr psplim, %0; sub.w sp, sp, #512"
                   : "+r"(word)::"memory");
  WRITE("psplim", 0);
}

void run(void) {
  frames(), priorities(), faults();
  REG(SHCSR) = 7 << 16, faults();
  register uint32_t operation __asm__("r0") = 0x18;
  register uint32_t reason __asm__("r1") = 0x20026;
  __asm__ volatile("bkpt 0xAB" ::"r"(operation), "r"(reason));
}

void reset(void) {
  TO_PEND = 0, SKIPPED = 0, REG(CPACR) = 0xF00000;
  __asm__ volatile("isb");
  frames();
  WRITE("psp", PROCESS_STACK);
  __asm__ volatile("msr control, %0; isb; b run" ::"r"(2));
}

__attribute__((section(".vectors"),
               used)) static void (*const vectors[FIRST_IRQ + HIGH + 1])(void) = {
    (void (*)(void))MAIN_STACK, reset, [2 ... FIRST_IRQ + HIGH] = handler};
