// Uses every public name of version 1 of the header, with its value, place and type. It is compiled
// but never run. If the header no longer compiles this, mend the header.
#include <dma_tck.h>

#define VALUE(name, value) _Static_assert((name) == (value), #name " has changed")
#define TYPE(value, type) \
  _Static_assert(__builtin_types_compatible_p(__typeof__(value), type), #value " has changed")
#define FIELD(owner, name, offset, type) \
  VALUE(offsetof(owner, name), offset);  \
  TYPE(((owner *)0)->name, type)

// adapter.h
VALUE(DMA_TCK_OK, 0);
VALUE(DMA_TCK_REFUSED, 1);
VALUE(DMA_TCK_TYPED_WORDS, 1);
VALUE(DMA_TCK_SLOTS, 8);
VALUE(DMA_TCK_OWNED, 1);
VALUE(DMA_TCK_STATIC, 2);
VALUE(DMA_TCK_BORROWED, 4);
VALUE(DMA_TCK_SCOPED, 8);
FIELD(dma_tck_span, address, 0, const void *);
FIELD(dma_tck_span, length, 4, uint32_t);
FIELD(dma_tck_profile, size, 0, uint32_t);
FIELD(dma_tck_profile, number, 4, uint32_t);
TYPE(dma_tck_say, void(const char *));
TYPE(dma_tck_refuse, uint32_t(const char *));
TYPE(dma_tck_panic, void(const char *, const char *, uint32_t));
TYPE(dma_tck_fault, void(const char *));
TYPE(dma_tck_free, void(uint32_t));

// buffer.h
VALUE(DMA_TCK_DMA_READS, 1);
VALUE(DMA_TCK_DMA_WRITES, 2);
VALUE(DMA_TCK_HANDLE_BYTES, 128);
VALUE(DMA_TCK_BOOLEANS, 1);
VALUE(DMA_TCK_CHARACTERS, 2);
VALUE(DMA_TCK_ENUMERATIONS, 4);
VALUE(DMA_TCK_NON_ZEROES, 8);
VALUE(DMA_TCK_REFERENCES, 16);
FIELD(dma_tck_buffer_request, handle, 0, void *);
FIELD(dma_tck_buffer_request, address, 4, void *);
FIELD(dma_tck_buffer_request, length, 8, uint32_t);
FIELD(dma_tck_buffer_request, word_size, 12, uint32_t);
FIELD(dma_tck_buffer_request, ownership, 16, uint32_t);
FIELD(dma_tck_buffer_request, access, 20, uint32_t);
FIELD(dma_tck_buffer_request, buffer, 24, uint32_t);
FIELD(dma_tck_buffer_request, index, 28, uint32_t);
FIELD(dma_tck_buffer_request, policy, 32, uint32_t);
FIELD(dma_tck_buffer_request, form, 36, uint32_t);
FIELD(dma_tck_buffer_request, start, 40, uint32_t);
FIELD(dma_tck_buffer_request, end, 44, uint32_t);
FIELD(dma_tck_buffer_outcome, span, 0, dma_tck_span);
FIELD(dma_tck_buffer_outcome, value, 8, uint32_t);
FIELD(dma_tck_buffer_table, profile, 0, dma_tck_profile);
FIELD(dma_tck_buffer_table, ownerships, 8, uint32_t);
FIELD(dma_tck_buffer_table, accesses, 12, uint32_t);
FIELD(dma_tck_buffer_table, word_sizes, 16, uint32_t);
FIELD(dma_tck_buffer_table, flags, 20, uint32_t);
FIELD(dma_tck_buffer_table, wrap, 24, dma_tck_buffer_call *);
FIELD(dma_tck_buffer_table, span, 28, dma_tck_buffer_call *);
FIELD(dma_tck_buffer_table, moved, 32, dma_tck_buffer_call *);
FIELD(dma_tck_buffer_table, close, 36, dma_tck_buffer_call *);
FIELD(dma_tck_buffer_table, invalid_elements, 40, uint32_t);
FIELD(dma_tck_buffer_table, load, 44, dma_tck_buffer_call *);
TYPE((dma_tck_buffer_call *)0,
     uint32_t (*)(const dma_tck_buffer_request *, dma_tck_buffer_outcome *));

// slice.h
VALUE(DMA_TCK_COERCE, 1);
VALUE(DMA_TCK_CHECKED, 2);
VALUE(DMA_TCK_PANIC, 4);
VALUE(DMA_TCK_RANGE, 1);
VALUE(DMA_TCK_RANGE_FROM, 2);
VALUE(DMA_TCK_RANGE_TO, 4);
VALUE(DMA_TCK_RANGE_FULL, 8);
VALUE(DMA_TCK_RANGE_INCLUSIVE, 16);
VALUE(DMA_TCK_RANGE_TO_INCLUSIVE, 32);
VALUE(DMA_TCK_WRAPS_PARENT, 0);
VALUE(DMA_TCK_NARROWS_IN_PLACE, 1);
VALUE(DMA_TCK_NONE_LOST, 1);
VALUE(DMA_TCK_NONE_KEPT, 2);
FIELD(dma_tck_slice_table, profile, 0, dma_tck_profile);
FIELD(dma_tck_slice_table, ownerships, 8, uint32_t);
FIELD(dma_tck_slice_table, accesses, 12, uint32_t);
FIELD(dma_tck_slice_table, word_sizes, 16, uint32_t);
FIELD(dma_tck_slice_table, flags, 20, uint32_t);
FIELD(dma_tck_slice_table, wrap, 24, dma_tck_buffer_call *);
FIELD(dma_tck_slice_table, span, 28, dma_tck_buffer_call *);
FIELD(dma_tck_slice_table, moved, 32, dma_tck_buffer_call *);
FIELD(dma_tck_slice_table, close, 36, dma_tck_buffer_call *);
FIELD(dma_tck_slice_table, policies, 40, uint32_t);
FIELD(dma_tck_slice_table, forms, 44, uint32_t);
FIELD(dma_tck_slice_table, nesting, 48, uint32_t);
FIELD(dma_tck_slice_table, depth, 52, uint32_t);
FIELD(dma_tck_slice_table, cut, 56, dma_tck_buffer_call *);
FIELD(dma_tck_slice_table, unwrap, 60, dma_tck_buffer_call *);

// lease.h
VALUE(DMA_TCK_READ_ONLY, 1);
VALUE(DMA_TCK_WINDOW, 2);
FIELD(dma_tck_lease_request, slot, 0, uint32_t);
FIELD(dma_tck_lease_request, channel, 4, uint32_t);
FIELD(dma_tck_lease_request, word_size, 8, uint32_t);
FIELD(dma_tck_lease_request, ownership, 12, uint32_t);
FIELD(dma_tck_lease_request, kind, 16, uint32_t);
FIELD(dma_tck_lease_request, address, 20, void *);
FIELD(dma_tck_lease_request, length, 24, uint32_t);
FIELD(dma_tck_lease_request, buffer, 28, uint32_t);
FIELD(dma_tck_lease_request, start, 32, uint32_t);
FIELD(dma_tck_lease_request, end, 36, uint32_t);
FIELD(dma_tck_lease_outcome, region, 0, dma_tck_span);
FIELD(dma_tck_lease_outcome, whole, 8, dma_tck_span);
FIELD(dma_tck_lease_table, profile, 0, dma_tck_profile);
FIELD(dma_tck_lease_table, ownerships, 8, uint32_t);
FIELD(dma_tck_lease_table, kinds, 12, uint32_t);
FIELD(dma_tck_lease_table, lend, 16, dma_tck_lease_call *);
FIELD(dma_tck_lease_table, span, 20, dma_tck_lease_call *);
FIELD(dma_tck_lease_table, take, 24, dma_tck_lease_call *);
FIELD(dma_tck_lease_table, guarded_take, 28, dma_tck_lease_call *);
FIELD(dma_tck_lease_table, print, 32, dma_tck_lease_call *);
FIELD(dma_tck_lease_table, move, 36, dma_tck_lease_call *);
FIELD(dma_tck_lease_table, close, 40, dma_tck_lease_call *);
TYPE((dma_tck_lease_call *)0, uint32_t (*)(const dma_tck_lease_request *, dma_tck_lease_outcome *));
TYPE(dma_tck_release, void(const void *, size_t));
TYPE(dma_tck_acquire, void(const void *, size_t));

// transfer.h
VALUE(DMA_TCK_INSTRUCTION_FENCES, 0);
VALUE(DMA_TCK_COMPILER_FENCES, 1);
VALUE(DMA_TCK_SHORTER_COUNTS, 0);
VALUE(DMA_TCK_UNEQUAL_REFUSED, 1);
VALUE(DMA_TCK_ONE_COUNT, 2);
VALUE(DMA_TCK_POLLED, 0);
VALUE(DMA_TCK_CALLBACK, 1);
VALUE(DMA_TCK_FUTURE, 2);
VALUE(DMA_TCK_ERROR_REPORTS, 4);
VALUE(DMA_TCK_STORES_EDGES, 2);
VALUE(DMA_TCK_NO_DREQ, 0xFFFFFFFFu);
VALUE(DMA_TCK_HAS_SOURCE, 1);
VALUE(DMA_TCK_HAS_DESTINATION, 2);
VALUE(DMA_TCK_HAS_EDGES, 4);
FIELD(dma_tck_side, address, 0, void *);
FIELD(dma_tck_side, length, 4, uint32_t);
FIELD(dma_tck_side, dreq, 8, uint32_t);
FIELD(dma_tck_side, buffer, 12, uint32_t);
FIELD(dma_tck_transfer_request, slot, 0, uint32_t);
FIELD(dma_tck_transfer_request, channel, 4, uint32_t);
FIELD(dma_tck_transfer_request, word_size, 8, uint32_t);
FIELD(dma_tck_transfer_request, ownership, 12, uint32_t);
FIELD(dma_tck_transfer_request, source, 16, dma_tck_side);
FIELD(dma_tck_transfer_request, destination, 32, dma_tck_side);
FIELD(dma_tck_transfer_request, source_edges, 48, uint32_t[2]);
FIELD(dma_tck_transfer_outcome, filled, 0, uint32_t);
FIELD(dma_tck_transfer_outcome, source, 4, dma_tck_span);
FIELD(dma_tck_transfer_outcome, destination, 12, dma_tck_span);
FIELD(dma_tck_transfer_outcome, destination_edges, 20, uint32_t[2]);
FIELD(dma_tck_transfer_table, profile, 0, dma_tck_profile);
FIELD(dma_tck_transfer_table, ownerships, 8, uint32_t);
FIELD(dma_tck_transfer_table, fences, 12, uint32_t);
FIELD(dma_tck_transfer_table, unequal_lengths, 16, uint32_t);
FIELD(dma_tck_transfer_table, flags, 20, uint32_t);
FIELD(dma_tck_transfer_table, start, 24, dma_tck_transfer_call *);
FIELD(dma_tck_transfer_table, run_scoped, 28, dma_tck_transfer_call *);
FIELD(dma_tck_transfer_table, is_done, 32, dma_tck_transfer_call *);
FIELD(dma_tck_transfer_table, wait, 36, dma_tck_transfer_call *);
FIELD(dma_tck_transfer_table, abort, 40, dma_tck_transfer_call *);
FIELD(dma_tck_transfer_table, close, 44, dma_tck_transfer_call *);
FIELD(dma_tck_transfer_table, completion, 48, uint32_t);
FIELD(dma_tck_transfer_table, dma_irq_0, 52, void (*)(void));
FIELD(dma_tck_transfer_table, dma_irq_1, 56, void (*)(void));
FIELD(dma_tck_transfer_table, on_forget, 60, dma_tck_transfer_call *);
TYPE((dma_tck_transfer_call *)0,
     uint32_t (*)(const dma_tck_transfer_request *, dma_tck_transfer_outcome *));
TYPE(dma_tck_is_memory, bool(const dma_tck_side *));
TYPE(dma_tck_count, uint32_t(const dma_tck_transfer_request *));
TYPE(dma_tck_meanwhile, bool(void));
TYPE(dma_tck_signal, void(uint32_t));
TYPE(dma_tck_wake, void(uint32_t));
TYPE(dma_tck_store_edges, void(const dma_tck_transfer_request *));
TYPE(dma_tck_load_edges, void(const dma_tck_transfer_request *, dma_tck_transfer_outcome *));

// process.h
VALUE(DMA_TCK_CHECKED_VIEWS, 1);
VALUE(DMA_TCK_NESTED_CLOSURES, 2);
VALUE(DMA_TCK_VIEW_ADDRESSES, 4);
VALUE(DMA_TCK_NON_NULL_VIEWS, 8);
VALUE(DMA_TCK_STORES_IN_ENTER, 16);
FIELD(dma_tck_process_request, slot, 0, uint32_t);
FIELD(dma_tck_process_request, writable, 4, uint32_t);
FIELD(dma_tck_process_request, process_slot, 8, uint32_t);
FIELD(dma_tck_process_request, identifier, 12, uint32_t);
FIELD(dma_tck_process_request, address, 16, void *);
FIELD(dma_tck_process_request, length, 20, uint32_t);
FIELD(dma_tck_process_request, view, 24, const void *);
FIELD(dma_tck_process_request, index, 28, uint32_t);
FIELD(dma_tck_process_request, value, 32, uint32_t);
FIELD(dma_tck_process_outcome, value, 0, uint32_t);
FIELD(dma_tck_process_outcome, no_such_app, 4, uint32_t);
FIELD(dma_tck_process_table, profile, 0, dma_tck_profile);
FIELD(dma_tck_process_table, flags, 8, uint32_t);
FIELD(dma_tck_process_table, share, 12, dma_tck_process_call *);
FIELD(dma_tck_process_table, make_default, 16, dma_tck_process_call *);
FIELD(dma_tck_process_table, len, 20, dma_tck_process_call *);
FIELD(dma_tck_process_table, ptr, 24, dma_tck_process_call *);
FIELD(dma_tck_process_table, mut_ptr, 28, dma_tck_process_call *);
FIELD(dma_tck_process_table, enter, 32, dma_tck_process_call *);
FIELD(dma_tck_process_table, mut_enter, 36, dma_tck_process_call *);
FIELD(dma_tck_process_table, load, 40, dma_tck_process_call *);
FIELD(dma_tck_process_table, store, 44, dma_tck_process_call *);
FIELD(dma_tck_process_table, close, 48, dma_tck_process_call *);
FIELD(dma_tck_process_table, occupant_changed, 52, dma_tck_process_call *);
TYPE((dma_tck_process_call *)0,
     uint32_t (*)(const dma_tck_process_request *, dma_tck_process_outcome *));
TYPE(dma_tck_occupant, uint32_t(uint32_t));
TYPE(dma_tck_visit, uint32_t(const void *, const void *, uint32_t));

// stream.h
FIELD(dma_tck_channel_pair, first, 0, uint32_t);
FIELD(dma_tck_channel_pair, second, 4, uint32_t);
FIELD(dma_tck_stream_request, slot, 0, uint32_t);
FIELD(dma_tck_stream_request, channels, 4, dma_tck_channel_pair);
FIELD(dma_tck_stream_request, word_size, 12, uint32_t);
FIELD(dma_tck_stream_request, source, 16, dma_tck_side);
FIELD(dma_tck_stream_request, destination, 32, dma_tck_side);
FIELD(dma_tck_stream_request, next, 48, dma_tck_side);
FIELD(dma_tck_stream_request, transmit, 64, dma_tck_side);
FIELD(dma_tck_stream_request, receive, 80, dma_tck_side);
FIELD(dma_tck_stream_outcome, count, 0, uint32_t);
FIELD(dma_tck_stream_outcome, returned, 4, dma_tck_span[2]);
FIELD(dma_tck_stream_table, profile, 0, dma_tck_profile);
FIELD(dma_tck_stream_table, ownership, 8, uint32_t);
FIELD(dma_tck_stream_table, word_sizes, 12, uint32_t);
FIELD(dma_tck_stream_table, pair_count, 16, uint32_t);
FIELD(dma_tck_stream_table, pairs, 20, const dma_tck_channel_pair *);
FIELD(dma_tck_stream_table, start_double_buffer, 24, dma_tck_stream_call *);
FIELD(dma_tck_stream_table, start_duplex, 28, dma_tck_stream_call *);
FIELD(dma_tck_stream_table, queue, 32, dma_tck_stream_call *);
FIELD(dma_tck_stream_table, swap, 36, dma_tck_stream_call *);
FIELD(dma_tck_stream_table, is_done, 40, dma_tck_stream_call *);
FIELD(dma_tck_stream_table, wait, 44, dma_tck_stream_call *);
FIELD(dma_tck_stream_table, abort, 48, dma_tck_stream_call *);
FIELD(dma_tck_stream_table, close, 52, dma_tck_stream_call *);
TYPE((dma_tck_stream_call *)0,
     uint32_t (*)(const dma_tck_stream_request *, dma_tck_stream_outcome *));

static const dma_tck_buffer_table buffer = {.profile = DMA_TCK_BUFFER};
static const dma_tck_slice_table slice = {.profile = DMA_TCK_SLICE};
static const dma_tck_lease_table lease = {.profile = DMA_TCK_LEASE};
static const dma_tck_transfer_table transfer = {.profile = DMA_TCK_TRANSFER};
static const dma_tck_process_table process = {.profile = DMA_TCK_PROCESS};
static const dma_tck_stream_table stream = {.profile = DMA_TCK_STREAM};

DMA_TCK_ADAPTER("names", NULL, &buffer.profile, &slice.profile, &lease.profile, &transfer.profile,
                &process.profile, &stream.profile);
