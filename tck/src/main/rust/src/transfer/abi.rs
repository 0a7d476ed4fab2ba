//! The structs that the kit passes to each function of the profile.

use core::{
    ptr, slice,
    sync::atomic::{AtomicUsize, Ordering},
};

use super::{Port, Returned, Route};
use crate::{abi::by_word, Ownership, Span, Word};

/// The `dreq` of a side that is memory.
const MEMORY: u32 = u32::MAX;

/// The progress of a HAL that does not tell.
pub(super) const UNKNOWN: usize = usize::MAX;

/// What the HAL told as the latest transfer ended, since the kit asks once the handle is gone.
pub(super) static FINAL_PROGRESS: AtomicUsize = AtomicUsize::new(0);

// The bits of `Outcome::filled`.
const SOURCE: u32 = 1;
const DESTINATION: u32 = 2;
const EDGES: u32 = 4;

impl Span {
    const EMPTY: Self = Self {
        address: ptr::null_mut(),
        length: 0,
    };

    /// # Safety
    ///
    /// The span is of `W` words, and the caller may read them.
    #[inline(always)]
    unsafe fn edges<W: Word>(self) -> [u32; 2] {
        let words = self.address.cast::<W>();
        // SAFETY: the caller's promise. These are plain loads, so that the compiler may move them.
        unsafe { [(*words).into(), (*words.add(self.length - 1)).into()] }
    }
}

#[repr(C)]
pub(crate) struct Side {
    span: Span,
    dreq: u32,
    pub(crate) buffer: u32,
}

impl Side {
    #[inline]
    pub(crate) fn port(&self) -> Option<Port> {
        (self.dreq != MEMORY).then_some(Port {
            address: self.span.address as u32,
            dreq: self.dreq as u8,
        })
    }

    #[inline]
    fn has_words(&self) -> bool {
        self.dreq == MEMORY && self.span.length != 0
    }

    /// # Safety
    ///
    /// The side is memory of `W` words, and nothing else refers to it for `'a`.
    pub(crate) unsafe fn words<'a, W>(&self) -> &'a mut [W] {
        // SAFETY: the caller's promise.
        unsafe { slice::from_raw_parts_mut(self.span.address.cast(), self.span.length) }
    }
}

/// One transfer, as the kit describes it in every call about it.
#[repr(C)]
pub(super) struct Request {
    pub(super) slot: usize,
    pub(super) channel: u32,
    pub(super) word_size: u32,
    pub(super) ownership: u32,
    source: Side,
    destination: Side,
    source_edges: [u32; 2],
}

impl Request {
    /// Turns each side that is memory into a `B`.
    #[inline(always)]
    pub(super) fn route<B>(&self, buffer: impl Fn(&Side) -> B) -> Route<B> {
        match (self.source.port(), self.destination.port()) {
            (Some(port), _) => Route::PortToMemory(port, buffer(&self.destination)),
            (_, Some(port)) => Route::MemoryToPort(buffer(&self.source), port),
            _ => Route::MemoryToMemory(buffer(&self.source), buffer(&self.destination)),
        }
    }

    /// Stores the source's first and last word, as a caller that has just filled it would.
    ///
    /// # Safety
    ///
    /// `W` has the request's word size, and the source has not been handed on yet.
    #[inline(always)]
    pub(super) unsafe fn store_edges<W: Word>(&self) {
        if self.source.has_words() {
            // SAFETY: the caller's promise. The chip is little-endian, so a `u32` starts with the
            // narrower word. These are plain stores, so that the compiler may move them.
            unsafe {
                let word = |edge: &u32| *ptr::from_ref(edge).cast::<W>();
                let words = self.source.span.address.cast::<W>();
                *words = word(&self.source_edges[0]);
                *words.add(self.source.span.length - 1) = word(&self.source_edges[1]);
            }
        }
    }
}

/// What a call reports besides its result. The kit zeroes it.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Outcome {
    filled: u32,
    source: Span,
    destination: Span,
    pub(super) destination_edges: [u32; 2],
}

impl Outcome {
    pub(super) const EMPTY: Self = Self {
        filled: 0,
        source: Span::EMPTY,
        destination: Span::EMPTY,
        destination_edges: [0; 2],
    };

    /// Reports the end of a transfer that was waited for.
    ///
    /// # Safety
    ///
    /// The HAL's handle is gone.
    #[inline(always)]
    pub(super) unsafe fn finish(&mut self, request: &Request, returned: &Returned) {
        self.give_back(returned);
        if self.has_destination_of(request) || request.ownership == Ownership::Borrowed as u32 {
            // SAFETY: the HAL gave the destination back, or its borrow has ended.
            unsafe { self.load_edges(request) };
        }
    }

    #[inline(always)]
    pub(super) fn give_back(&mut self, returned: &Returned) {
        FINAL_PROGRESS.store(returned.progress, Ordering::Relaxed);
        if let Some(span) = returned.source {
            self.source = span;
            self.filled |= SOURCE;
        }
        if let Some(span) = returned.destination {
            self.destination = span;
            self.filled |= DESTINATION;
        }
    }

    /// Tells whether what was given back is the request's destination, whole.
    #[inline(always)]
    fn has_destination_of(&self, request: &Request) -> bool {
        self.filled & DESTINATION != 0 && self.destination == request.destination.span
    }

    /// Loads the destination's first and last word, as a caller that uses the result would.
    ///
    /// # Safety
    ///
    /// The destination is the caller's again.
    #[inline(always)]
    pub(super) unsafe fn load_edges(&mut self, request: &Request) {
        if request.destination.has_words() {
            let span = request.destination.span;
            // SAFETY: the caller's promise, and the kit's word size.
            self.destination_edges = by_word!(request.word_size, W => unsafe { span.edges::<W>() });
            self.filled |= EDGES;
        }
    }
}
