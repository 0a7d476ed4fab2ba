// Stops at a breakpoint, with nothing to say that this means success.
int main(void) {
  for (;;) __asm__ volatile("bkpt 0");
}
