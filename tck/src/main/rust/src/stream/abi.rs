//! The structs that the kit passes to each function of the profile.

use super::{memory::Private, Flow, Memory};
use crate::transfer::{Port, Returned, Side};
use crate::{host, Span, Word};

/// # Safety
///
/// The side is memory of `W` words that has not been handed on yet.
pub(super) unsafe fn memory<W: Word, B: Memory<W>>(side: &Side) -> B {
    // SAFETY: the caller's promise.
    B::hold(unsafe { side.words() }, side.buffer, Private)
}

pub(super) fn port(side: &Side) -> Port {
    side.port()
        .unwrap_or_else(|| host::fault("it was given memory for a port"))
}

/// One stream, as the kit describes it in every call about it.
#[repr(C)]
pub(super) struct Request {
    pub(super) slot: usize,
    channels: [u32; 2],
    pub(super) word_size: u32,
    pub(super) source: Side,
    pub(super) destination: Side,
    pub(super) next: Side,
    pub(super) transmit: Side,
    pub(super) receive: Side,
}

impl Request {
    #[inline]
    pub(super) fn channels(&self) -> (u8, u8) {
        (self.channels[0] as u8, self.channels[1] as u8)
    }

    /// # Safety
    ///
    /// As for [`memory`], of the side that is no port.
    pub(super) unsafe fn flow<W: Word, B: Memory<W>>(&self) -> Flow<B> {
        // SAFETY: the caller's promise.
        unsafe {
            match self.source.port() {
                Some(from) => Flow::FromPort(from, memory(&self.destination)),
                None => Flow::ToPort(memory(&self.source), port(&self.destination)),
            }
        }
    }
}

/// What a call gives back. The kit zeroes it.
#[repr(C)]
pub(super) struct Outcome {
    pub(super) count: usize,
    returned: [Span; 2],
}

impl Outcome {
    pub(super) fn give_back(&mut self, returned: &Returned) {
        self.add(returned.source);
        self.add(returned.destination);
    }

    pub(super) fn add(&mut self, span: Option<Span>) {
        if let Some(span) = span {
            self.returned[self.count] = span;
            self.count += 1;
        }
    }
}
