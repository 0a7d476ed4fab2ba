//! The two sides of a transfer, on their way to the HAL and back.

use core::mem::ManuallyDrop;

use crate::{Buffer, Span, Word};

/// Where the words come from and go to, in that order. `B` is the kind of buffer.
#[derive(Debug)]
pub enum Route<B> {
    /// From one buffer to another.
    MemoryToMemory(B, B),
    /// From a buffer to the test peripheral.
    MemoryToPort(B, Port),
    /// From the test peripheral to a buffer.
    PortToMemory(Port, B),
}

/// A FIFO of the test peripheral. It takes and gives words of any size, without end.
#[derive(Clone, Copy, Debug)]
pub struct Port {
    pub(super) address: u32,
    pub(super) dreq: u8,
}

impl Port {
    /// Returns the address of its data register, which must not be incremented.
    #[inline]
    pub fn address(&self) -> u32 {
        self.address
    }

    /// Returns the TREQ_SEL value that paces it.
    #[inline]
    pub fn dreq(&self) -> u8 {
        self.dreq
    }
}

/// One side of a transfer, as a HAL gives it back.
///
/// For a type that is not memory, such as a wrapper of a [`Port`], write an empty `impl`.
pub trait Endpoint: Sized {
    /// Gives the memory to the kit, without freeing it. A wrapper of a buffer forwards this.
    fn into_span(self) -> Option<Span> {
        None
    }
}

impl Endpoint for () {}

impl Endpoint for Port {}

impl<W: Word> Endpoint for Buffer<W> {
    fn into_span(self) -> Option<Span> {
        Some(Span::of(ManuallyDrop::new(self).words()))
    }
}

impl<W: Word> Endpoint for &mut [W] {
    fn into_span(self) -> Option<Span> {
        Some(Span::of(self))
    }
}

impl<W: Word> Endpoint for &[W] {
    fn into_span(self) -> Option<Span> {
        Some(Span::of(self))
    }
}

/// What a HAL gives back when a transfer ends.
#[derive(Debug)]
pub struct Returned {
    pub(crate) source: Option<Span>,
    pub(crate) destination: Option<Span>,
    pub(super) progress: usize,
}

impl Returned {
    /// Takes both sides. Pass `()` for one that the HAL does not give back.
    #[inline]
    pub fn new(source: impl Endpoint, destination: impl Endpoint) -> Self {
        Self {
            source: source.into_span(),
            destination: destination.into_span(),
            progress: super::abi::UNKNOWN,
        }
    }

    /// Adds how many words had landed, for a HAL that tells so as it ends an aborted transfer.
    #[inline]
    #[must_use]
    pub fn with_progress(self, words: usize) -> Self {
        Self {
            progress: words,
            ..self
        }
    }
}
