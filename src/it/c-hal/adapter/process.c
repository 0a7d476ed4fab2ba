#include "adapter/tables.h"
#include "hal/share.h"

typedef dma_tck_process_request Request;
typedef dma_tck_process_outcome Outcome;

static struct share shares[DMA_TCK_SLOTS];

static uint32_t share(const Request *in, Outcome *out) {
  (void)out;
  shares[in->slot] = share_make(in->process_slot, in->identifier, in->address, in->length);
  return DMA_TCK_OK;
}

static uint32_t make_default(const Request *in, Outcome *out) {
  (void)out;
  shares[in->slot] = (struct share){0};
  return DMA_TCK_OK;
}

static uint32_t len(const Request *in, Outcome *out) {
  out->value = share_size(&shares[in->slot]);
  return DMA_TCK_OK;
}

static uint32_t ptr(const Request *in, Outcome *out) {
  out->value = (uintptr_t)share_data(&shares[in->slot]);
  return DMA_TCK_OK;
}

static uint32_t visit(const struct view *view) {
  return dma_tck_visit(view, view->data, view->size);
}

static uint32_t enter(const Request *in, Outcome *out) {
  out->no_such_app = !share_read(&shares[in->slot], visit, &out->value);
  return DMA_TCK_OK;
}

static uint32_t mut_enter(const Request *in, Outcome *out) {
  out->no_such_app = !share_write(&shares[in->slot], visit, &out->value);
  return DMA_TCK_OK;
}

static uint32_t load(const Request *in, Outcome *out) {
  uint8_t byte = 0;
  bool allowed = view_get(in->view, in->index, &byte);
  out->value = byte;
  return allowed ? DMA_TCK_OK : DMA_TCK_REFUSED;
}

static uint32_t store(const Request *in, Outcome *out) {
  (void)out;
  return view_put(in->view, in->index, (uint8_t)in->value) ? DMA_TCK_OK : DMA_TCK_REFUSED;
}

static bool narrow(struct view *view, const Request *in) {
  *view = *(const struct view *)in->view;
  bool has_end = in->form == DMA_TCK_RANGE || in->form == DMA_TCK_RANGE_TO;
  return view_narrow(view, in->start, has_end ? in->end : view->size);
}

static uint32_t copy_to(const Request *in, Outcome *out) {
  (void)out;
  struct view part;
  return narrow(&part, in) && view_read(&part, in->bytes, in->count) ? DMA_TCK_OK : DMA_TCK_REFUSED;
}

static uint32_t copy_from(const Request *in, Outcome *out) {
  (void)out;
  struct view part;
  return narrow(&part, in) && view_write(&part, in->bytes, in->count) ? DMA_TCK_OK
                                                                      : DMA_TCK_REFUSED;
}

static uint32_t occupant_changed(const Request *in, Outcome *out) {
  (void)out;
  process_set(in->process_slot, in->identifier);
  return DMA_TCK_OK;
}

const dma_tck_process_table process_table = {
    .profile = DMA_TCK_PROCESS,
    .flags = DMA_TCK_CHECKED_VIEWS | DMA_TCK_NESTED_CLOSURES | DMA_TCK_VIEW_ADDRESSES |
             DMA_TCK_STORES_IN_ENTER,
    .share = share,
    .make_default = make_default,
    .len = len,
    .ptr = ptr,
    .mut_ptr = ptr,
    .enter = enter,
    .mut_enter = mut_enter,
    .load = load,
    .store = store,
    .occupant_changed = occupant_changed,
    .copy_to = copy_to,
    .copy_from = copy_from,
};
