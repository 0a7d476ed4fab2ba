//! Holds a HAL's stream of any type, without an allocator.

use core::marker::PhantomData;

use super::abi::{memory, Outcome, Request};
use super::Memory;
use crate::erased::{Erased, Storage};
use crate::transfer::{Endpoint, Transfer};
use crate::{host, Irq, Word};

/// A stream with a current buffer of type `B`, and perhaps one more in the queue.
///
/// `is_done` speaks of the current buffer. The kit calls `wait` only while nothing is queued.
/// `abort` gives back the current buffer, then the queued one.
pub trait DoubleBuffer<B>: Transfer {
    /// Queues the next buffer, whether or not the current one has ended. Nothing is queued yet.
    fn queue(self, next: B) -> Self;

    /// Waits for the current buffer and gives it back, or `()` if the HAL does not. The queued one
    /// becomes current.
    fn swap(self) -> (impl Endpoint, Self);

    /// Tells whether the last `queue` or `swap` of an endless stream reported that words were lost.
    fn has_lost_words(&mut self) -> bool {
        false
    }
}

/// A ring that the DMA is filling.
pub trait Ring<W> {
    /// Copies out words that have come, without waiting. Returns how many, or `None` if some were lost.
    fn read(&mut self, into: &mut [W]) -> Option<usize>;

    /// Stops the DMA.
    fn stop(self);

    /// As [`Transfer::on_interrupt`].
    #[allow(unused_variables)]
    fn on_interrupt(&mut self, irq: Irq) {}
}

/// A stream of up to 64 bytes, with buffers of type `B`. Dropping the handle drops the stream.
pub struct Handle<B>(pub(super) Stream, PhantomData<B>);

pub(super) type Stream = Erased<'static, Methods>;

impl<B> Handle<B> {
    /// Wraps a double-buffered stream. One that is too large does not compile.
    pub fn double_buffer<W: Word, T: DoubleBuffer<B> + 'static>(stream: T) -> Self
    where
        B: Memory<W>,
    {
        let methods = &const { Methods::of_double_buffer::<W, B, T>() };
        Self(Erased::new(stream, methods), PhantomData)
    }

    /// Wraps a ring. One that is too large does not compile.
    pub fn ring<W: Word, T: Ring<W> + 'static>(ring: T) -> Self {
        let methods = &const { Methods::of_ring::<W, T>() };
        Self(Erased::new(ring, methods), PhantomData)
    }

    /// Wraps a duplex transfer. One that is too large does not compile.
    pub fn duplex<T: Transfer + 'static>(transfer: T) -> Self {
        let methods = &const { Methods::of::<T>() };
        Self(Erased::new(transfer, methods), PhantomData)
    }
}

/// Each needs a stored `T`. `wait` and `abort` move it out. `queue` and `swap` tell of a loss.
pub(super) struct Methods {
    pub(super) queue: unsafe fn(*mut Storage, &Request) -> bool,
    pub(super) swap: unsafe fn(*mut Storage, &mut Outcome) -> bool,
    pub(super) read: unsafe fn(*mut Storage, &Request) -> Option<usize>,
    pub(super) is_done: unsafe fn(*mut Storage) -> bool,
    pub(super) on_interrupt: unsafe fn(*mut Storage, Irq),
    pub(super) wait: unsafe fn(*mut Storage, &mut Outcome),
    pub(super) abort: unsafe fn(*mut Storage, &mut Outcome),
}

const MISMATCH: &str = "a start returned a handle of another kind";

impl Methods {
    const fn of_ring<W: Word, T: Ring<W>>() -> Self {
        // SAFETY, for each: the storage holds a `T`, and the request's next buffer is of `W` words.
        Self {
            queue: |_, _| host::fault(MISMATCH),
            swap: |_, _| host::fault(MISMATCH),
            read: |stored, request| unsafe { (*stored.cast::<T>()).read(request.next.words()) },
            is_done: |_| host::fault(MISMATCH),
            on_interrupt: |stored, irq| unsafe { (*stored.cast::<T>()).on_interrupt(irq) },
            wait: |_, _| host::fault(MISMATCH),
            abort: |stored, _| unsafe { stored.cast::<T>().read() }.stop(),
        }
    }

    const fn of<T: Transfer>() -> Self {
        // SAFETY, for each: the caller passes storage that holds a `T`.
        Self {
            queue: |_, _| host::fault(MISMATCH),
            swap: |_, _| host::fault(MISMATCH),
            read: |_, _| host::fault(MISMATCH),
            is_done: |stored| unsafe { (*stored.cast::<T>()).is_done() },
            on_interrupt: |stored, irq| unsafe { (*stored.cast::<T>()).on_interrupt(irq) },
            wait: |stored, outcome| outcome.give_back(&unsafe { stored.cast::<T>().read() }.wait()),
            abort: |stored, outcome| {
                outcome.give_back(&unsafe { stored.cast::<T>().read() }.abort());
            },
        }
    }

    const fn of_double_buffer<W: Word, B: Memory<W>, T: DoubleBuffer<B>>() -> Self {
        // SAFETY, for each: the storage holds a `T`, and a panic never returns to see it empty.
        // The request's next buffer is new, and has the stream's words.
        Self {
            queue: |stored, request| unsafe {
                let stream = stored.cast::<T>();
                stream.write(stream.read().queue(memory(&request.next)));
                (*stream).has_lost_words()
            },
            swap: |stored, outcome| unsafe {
                let (finished, stream) = stored.cast::<T>().read().swap();
                stored.cast::<T>().write(stream);
                outcome.add(finished.into_span());
                (*stored.cast::<T>()).has_lost_words()
            },
            ..Self::of::<T>()
        }
    }
}
