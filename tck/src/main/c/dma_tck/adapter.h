// What all profiles share: the root table, and the calls back to the kit.
#ifndef DMA_TCK_ADAPTER_H
#define DMA_TCK_ADAPTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Names that end in an underscore are no part of the interface, and may change in any version.
#ifdef __cplusplus
#define DMA_TCK_ASSERT_ static_assert
#define DMA_TCK_EXTERN_ extern "C"
#else
#define DMA_TCK_ASSERT_ _Static_assert
#define DMA_TCK_EXTERN_ extern
#endif

#define DMA_TCK_INLINE_ static inline __attribute__((always_inline))
#define DMA_TCK_HOST_(offset) (0x0F000001u + (offset))
#define DMA_TCK_SIZE_(type, bytes) \
  DMA_TCK_ASSERT_(sizeof(type) == (bytes), #type " has the wrong size: compile for 32-bit Arm")
#define DMA_TCK_AT_(type, field, offset) \
  DMA_TCK_ASSERT_(offsetof(type, field) == (offset), #type "." #field " is misplaced")

// What a function returns, unless its table says otherwise. A refusal touches nothing.
#define DMA_TCK_OK 0
#define DMA_TCK_REFUSED 1

// A flag for transfers and buffers: the API cannot express a bad word size or alignment.
#define DMA_TCK_TYPED_WORDS 1

// If the HAL has handles, keep them in an array of this size, by the request's `slot`.
#define DMA_TCK_SLOTS 8

// For how long the HAL may use a buffer. Raw pointers that stay valid to the end are STATIC.
#define DMA_TCK_OWNED 1
#define DMA_TCK_STATIC 2
#define DMA_TCK_BORROWED 4
#define DMA_TCK_SCOPED 8

// A pointer and a length.
typedef struct {
  const void *address;
  uint32_t length;  // In words.
} dma_tck_span;

// The start of each profile's table. Fill it in with the profile's macro, such as DMA_TCK_BUFFER.
typedef struct {
  uint32_t size;
  uint32_t number;
} dma_tck_profile;

typedef struct {
  uint32_t magic;
  uint32_t version;
  const char *name;
  void (*init)(void);
  uint32_t profile_count;
  const dma_tck_profile *const *profiles;
} dma_tck_root_;
DMA_TCK_SIZE_(dma_tck_root_, 24);

DMA_TCK_EXTERN_ const dma_tck_root_ dma_tck_adapter;

// Defines the adapter, once in a program:
//
//   DMA_TCK_ADAPTER("acme-hal 1.2", acme_init, &transfer.profile, &slice.profile);
//
// `init` may be NULL. It runs before each scenario, on a reset chip and with fresh statics.
#define DMA_TCK_ADAPTER(name, init, ...) DMA_TCK_ROOT_(1, name, init, __VA_ARGS__)

// An ordinary program calls it from `main` or a task, once the HAL is set up. Each scenario starts
// from the state at the call.
DMA_TCK_EXTERN_ __attribute__((noreturn)) void dma_tck_serve(void);

// Defines such a program's adapter, and dma_tck_serve, in place of DMA_TCK_ADAPTER. The program
// keeps its own start-up, linker script and handlers.
#define DMA_TCK_PROGRAM(name, ...)                                                           \
  DMA_TCK_ROOT_(2, name, NULL, __VA_ARGS__);                                                 \
  void dma_tck_serve(void) {                                                                 \
    /* The arguments keep the linker from dropping the table and the probe. */               \
    ((void (*)(const void *, dma_tck_transfer_call *))DMA_TCK_HOST_(0x50))(&dma_tck_adapter, \
                                                                           dma_tck_probe);   \
    __builtin_unreachable();                                                                 \
  }                                                                                          \
  DMA_TCK_ASSERT_(true, "takes the semicolon")

#define DMA_TCK_ROOT_(version, name, init, ...)                                                    \
  static const dma_tck_profile *const dma_tck_profiles_[] = {__VA_ARGS__};                         \
  DMA_TCK_PROBE_AMONG_(dma_tck_profiles_)                                                          \
  __attribute__((used)) const dma_tck_root_ dma_tck_adapter = {                                    \
      0x4B435444u,      version, name, init, sizeof dma_tck_profiles_ / sizeof *dma_tck_profiles_, \
      dma_tck_profiles_}

DMA_TCK_INLINE_ uint32_t dma_tck_length_(const char *text) {
  uint32_t bytes = 0;
  // The volatile keeps the compiler from calling a strlen that may not be linked.
  while (((const volatile char *)text)[bytes] != '\0') {
    bytes++;
  }
  return bytes;
}

// Passes a literal to the kit. To the compiler a plain call may read any buffer, which would hide a
// HAL's missing barrier from the probe.
DMA_TCK_INLINE_ void dma_tck_pass_literal_(uint32_t function, const char *text, uint32_t bytes) {
  __asm__ volatile("movs r0, %0\n\tmovs r1, %1\n\tblx %2"
                   :
                   : "l"(text), "l"(bytes), "r"(function)
                   : "r0", "r1", "r2", "r3", "r12", "lr", "cc");
}

// Adds to the message of the refusal, panic or fault that follows.
DMA_TCK_INLINE_ void dma_tck_say(const char *text) {
  if (__builtin_constant_p(__builtin_strlen(text))) {
    dma_tck_pass_literal_(DMA_TCK_HOST_(0x04), text, __builtin_strlen(text));
  } else {
    ((void (*)(const char *, uint32_t))DMA_TCK_HOST_(0x04))(text, dma_tck_length_(text));
  }
}

// Gives a refusal its reason: `return dma_tck_refuse("the channel is claimed");`.
DMA_TCK_INLINE_ uint32_t dma_tck_refuse(const char *reason) {
  dma_tck_say(reason);
  return DMA_TCK_REFUSED;
}

// Refuses the call and ends the scenario. Call it from the HAL's panic or assertion hook.
DMA_TCK_INLINE_ __attribute__((noreturn)) void dma_tck_panic(const char *message, const char *file,
                                                             uint32_t line) {
  dma_tck_say(message);
  ((void (*)(const char *, uint32_t, uint32_t))DMA_TCK_HOST_(0x08))(file, dma_tck_length_(file),
                                                                    line);
  __builtin_unreachable();
}

// Says that the adapter itself is wrong. This never counts as a refusal.
DMA_TCK_INLINE_ __attribute__((noreturn)) void dma_tck_fault(const char *message) {
  dma_tck_say(message);
  ((void (*)(void))DMA_TCK_HOST_(0x0C))();
  __builtin_unreachable();
}

// Frees owned memory by its id. Call it from the hook by which the HAL frees a buffer.
DMA_TCK_INLINE_ void dma_tck_free(uint32_t buffer) {
  ((void (*)(uint32_t))DMA_TCK_HOST_(0x10))(buffer);
}

#endif
