#ifndef HAL_PANIC_H
#define HAL_PANIC_H

// The application supplies this.
_Noreturn void hal_panic(const char *message, const char *file, unsigned line);

#endif
