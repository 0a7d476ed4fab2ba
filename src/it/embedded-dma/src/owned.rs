//! The stand-in for a `Box`.

use core::ops::{Deref, DerefMut};

use dma_tck::Buffer;
use stable_deref_trait::StableDeref;

/// Owned memory, which is a `ReadBuffer` and a `WriteBuffer` by embedded-dma's blanket impls.
pub struct Owned<W>(pub Buffer<W>);

impl<W> Deref for Owned<W> {
    type Target = [W];

    fn deref(&self) -> &[W] {
        &self.0
    }
}

impl<W> DerefMut for Owned<W> {
    fn deref_mut(&mut self) -> &mut [W] {
        &mut self.0
    }
}

// SAFETY: a `Buffer`'s words stay put when it moves.
unsafe impl<W> StableDeref for Owned<W> {}
