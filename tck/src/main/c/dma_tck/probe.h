// The probe for compiler barriers, which DMA_TCK_ADAPTER makes from an adapter's transfer table.
//
// A compiler barrier leaves no instruction, so it shows only in what the compiler does to a caller.
// The probe is such a caller: it fills local buffers of one word, starts, waits, loads the
// destination and fills the source again, with the adapter and the HAL inlined into it.
#ifndef DMA_TCK_PROBE_H
#define DMA_TCK_PROBE_H

#include "transfer.h"

// The probe's callees were written for any buffer, and must not draw warnings for being given
// these.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wdangling-pointer"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"

// Each is cut to the word's size. The kit knows them too.
#define DMA_TCK_EARLIER_ 0x1E1E1E1Eu
#define DMA_TCK_SENT_ 0x2D2D2D2Du
#define DMA_TCK_LATER_ 0x4B4B4B4Bu
#define DMA_TCK_PRESET_ 0x78787878u

// The masks change no value, but tell the compiler that a FIFO is aligned and is not memory. A
// function that returned the struct would need a memcpy that may not be linked.
#define DMA_TCK_SIDE_(given, word)                                                            \
  {                                                                                           \
    (word) ? (word) : (void *)((uintptr_t)(given).address & ~(uintptr_t)3), (word) ? 1u : 0u, \
        (word) ? DMA_TCK_NO_DREQ : (given).dreq & 63, (given).buffer                          \
  }

// Turns a refusal into a panic: GCC gives up on a store that has two ways to the next one.
DMA_TCK_INLINE_ void dma_tck_probe_demand_(uint32_t result) {
  if (result != DMA_TCK_OK) {
    dma_tck_pass_literal_(DMA_TCK_HOST_(0x08), "", 0);
    __builtin_unreachable();
  }
}

// Runs a whole transfer. `from` or `to` is null for a peripheral.
DMA_TCK_INLINE_ void dma_tck_probe_run_(const dma_tck_transfer_table *table, bool scoped,
                                        const dma_tck_transfer_request *given, uint32_t size,
                                        void *from, void *to, dma_tck_transfer_outcome *out) {
  // GCC takes a number that was loaded for a possible pointer to the buffers, and so a register's
  // address that is made from it. A caller's channel is seldom loaded, so count up to it.
  uint32_t channel = 0;
  while (channel < 11 && channel != given->channel) {
    channel++;
  }
  // Whatever the compiler knows of the request removes checks, which may hide a missing barrier.
  const uint32_t sent = DMA_TCK_SENT_ >> (32 - 8 * size);
  const dma_tck_transfer_request request = {given->slot % DMA_TCK_SLOTS,
                                            channel,
                                            size,
                                            scoped ? DMA_TCK_SCOPED : given->ownership,
                                            DMA_TCK_SIDE_(given->source, from),
                                            DMA_TCK_SIDE_(given->destination, to),
                                            {sent, sent}};
  if (scoped) {
    dma_tck_probe_demand_(table->run_scoped(&request, out));
    return;
  }
  dma_tck_probe_demand_(table->start(&request, out));
  while (table->completion == DMA_TCK_FUTURE && !table->is_done(&request, out)) {
  }
  dma_tck_probe_demand_(table->wait(&request, out));
}

// Defines the caller for one type of word.
#define DMA_TCK_CALLER_(name, word)                                                           \
  DMA_TCK_INLINE_ uint32_t name(const dma_tck_transfer_table *table, bool scoped, bool reads, \
                                bool writes, const dma_tck_transfer_request *given,           \
                                dma_tck_transfer_outcome *out) {                              \
    word from, to;                                                                            \
    *(volatile word *)&from = (word)DMA_TCK_EARLIER_;                                         \
    from = (word)DMA_TCK_SENT_;                                                               \
    to = (word)DMA_TCK_PRESET_;                                                               \
    dma_tck_probe_run_(table, scoped, given, sizeof(word), reads ? &from : NULL,              \
                       writes ? &to : NULL, out);                                             \
    const word loaded = to;                                                                   \
    from = (word)DMA_TCK_LATER_;                                                              \
    __asm__ volatile("" : : "m"(from));                                                       \
    out->filled = DMA_TCK_HAS_SOURCE | DMA_TCK_HAS_DESTINATION;                               \
    out->source.address = &from;                                                              \
    out->destination.address = &to;                                                           \
    out->destination_edges[0] = loaded;                                                       \
    return DMA_TCK_OK;                                                                        \
  }

DMA_TCK_CALLER_(dma_tck_probe_bytes_, uint8_t)
DMA_TCK_CALLER_(dma_tck_probe_halfwords_, uint16_t)
DMA_TCK_CALLER_(dma_tck_probe_words_, uint32_t)

// Each branch here and below is a copy of the HAL, in which the size and the route are constants.
DMA_TCK_INLINE_ uint32_t dma_tck_probe_route_(const dma_tck_transfer_table *table, bool scoped,
                                              bool reads, bool writes,
                                              const dma_tck_transfer_request *in,
                                              dma_tck_transfer_outcome *out) {
  return in->word_size == 1   ? dma_tck_probe_bytes_(table, scoped, reads, writes, in, out)
         : in->word_size == 2 ? dma_tck_probe_halfwords_(table, scoped, reads, writes, in, out)
                              : dma_tck_probe_words_(table, scoped, reads, writes, in, out);
}

DMA_TCK_INLINE_ uint32_t dma_tck_probe_call_(const dma_tck_transfer_table *table, bool scoped,
                                             const dma_tck_transfer_request *in,
                                             dma_tck_transfer_outcome *out) {
  return !dma_tck_is_memory(&in->source) ? dma_tck_probe_route_(table, scoped, false, true, in, out)
         : !dma_tck_is_memory(&in->destination)
             ? dma_tck_probe_route_(table, scoped, true, false, in, out)
             : dma_tck_probe_route_(table, scoped, true, true, in, out);
}

DMA_TCK_INLINE_ uint32_t dma_tck_probe_table_(const dma_tck_profile *profile,
                                              const dma_tck_transfer_request *in,
                                              dma_tck_transfer_outcome *out) {
  const dma_tck_transfer_table *table = (const dma_tck_transfer_table *)(const void *)profile;
  if (!profile || profile->number != 1) {
    return DMA_TCK_REFUSED;
  }
  if (in->ownership == DMA_TCK_SCOPED) {
    return table->run_scoped ? dma_tck_probe_call_(table, true, in, out) : DMA_TCK_REFUSED;
  }
  return table->start && table->wait ? dma_tck_probe_call_(table, false, in, out) : DMA_TCK_REFUSED;
}

// Looks at one more profile. Its size rules out a table whose contents are in another file.
DMA_TCK_INLINE_ const dma_tck_profile *dma_tck_seek_transfer_(const dma_tck_profile *found,
                                                              const dma_tck_profile *next) {
  const size_t size = __builtin_object_size(next, 0);
  const bool fits = size == sizeof(dma_tck_transfer_table) || size == SIZE_MAX;
  return fits && next->number == 1 ? next : found;
}

#pragma GCC diagnostic pop

DMA_TCK_EXTERN_ uint32_t dma_tck_probe(const dma_tck_transfer_request *in,
                                       dma_tck_transfer_outcome *out);

// Defines the probe. `flatten` inlines direct calls only, so an inner function lets the compiler
// look the table's functions up first.
#define DMA_TCK_DEFINE_PROBE_(linkage, profile)                                              \
  static uint32_t dma_tck_inner_probe_(const dma_tck_transfer_request *dma_tck_in_,          \
                                       dma_tck_transfer_outcome *dma_tck_out_) {             \
    return dma_tck_probe_table_(profile, dma_tck_in_, dma_tck_out_);                         \
  }                                                                                          \
  linkage __attribute__((used, flatten)) uint32_t dma_tck_probe(                             \
      const dma_tck_transfer_request *dma_tck_in_, dma_tck_transfer_outcome *dma_tck_out_) { \
    return dma_tck_inner_probe_(dma_tck_in_, dma_tck_out_);                                  \
  }

// The compiler can inline a table's functions only in the file that defines the table. If
// DMA_TCK_ADAPTER is in another one, write `DMA_TCK_PROBE(transfer);` after the table.
#define DMA_TCK_PROBE(table)                \
  DMA_TCK_DEFINE_PROBE_(, &(table).profile) \
  DMA_TCK_ASSERT_(sizeof(table) == sizeof(dma_tck_transfer_table), #table " is no transfer table")

// Searches 8 profiles, wrapping round a shorter list. A loop would be unrolled only after inlining.
#define DMA_TCK_SEEK_1_(found, list, at) \
  dma_tck_seek_transfer_(found, (list)[(at) % (sizeof(list) / sizeof *(list))])
#define DMA_TCK_SEEK_2_(found, list, at) \
  DMA_TCK_SEEK_1_(DMA_TCK_SEEK_1_(found, list, at), list, at + 1)
#define DMA_TCK_SEEK_4_(found, list, at) \
  DMA_TCK_SEEK_2_(DMA_TCK_SEEK_2_(found, list, at), list, at + 2)
#define DMA_TCK_PROBE_AMONG_(list)             \
  DMA_TCK_DEFINE_PROBE_(__attribute__((weak)), \
                        DMA_TCK_SEEK_4_(DMA_TCK_SEEK_4_(NULL, list, 0), list, 4))

#endif
