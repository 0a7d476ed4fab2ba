//! The types in which a stream is given its buffers.

use crate::{transfer::Endpoint, Buffer, Word};

/// [`Buffer<W>`] or `&'static mut [W]`. No other type can implement this.
pub trait Memory<W>: Sealed<W> + Endpoint + 'static {}

impl<W: Word> Memory<W> for Buffer<W> {}

impl<W: Word> Memory<W> for &'static mut [W] {}

pub trait Sealed<W> {
    /// Whether dropping it frees the memory.
    const OWNS: bool;

    /// Takes over `words`, which the kit knows as buffer `id` if they are owned.
    fn hold(words: &'static mut [W], id: u32, _: Private) -> Self;
}

/// Keeps adapters from calling [`Sealed::hold`] through a bound.
pub struct Private;

impl<W: Word> Sealed<W> for Buffer<W> {
    const OWNS: bool = true;

    fn hold(words: &'static mut [W], id: u32, _: Private) -> Self {
        Buffer::new(words, id)
    }
}

impl<W: Word> Sealed<W> for &'static mut [W] {
    const OWNS: bool = false;

    fn hold(words: &'static mut [W], _: u32, _: Private) -> Self {
        words
    }
}
