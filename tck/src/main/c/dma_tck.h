// The firmware interface of dma-tck, for an adapter in C11 or C++.
//
// An adapter fills in one table for each profile, and names them all in DMA_TCK_ADAPTER. Its
// functions only forward to the HAL: no register access, no fence and no waiting of their own.
//
// Tables, requests and outcomes grow only at their end, and a field that is left zero keeps
// today's behaviour. So fill tables in by the names of their fields, never by position.
#ifndef DMA_TCK_H
#define DMA_TCK_H

#define DMA_TCK_VERSION "0.3.0"

#include "dma_tck/adapter.h"
#include "dma_tck/buffer.h"
#include "dma_tck/lease.h"
#include "dma_tck/probe.h"
#include "dma_tck/process.h"
#include "dma_tck/serial.h"
#include "dma_tck/slice.h"
#include "dma_tck/stream.h"
#include "dma_tck/transfer.h"

#endif
