//! Short-lived memory as a DMA buffer, which embedded-dma rightly refuses to safe code.

use core::ops::Deref;

use embedded_dma::{ReadBuffer, Word, WriteBuffer};

/// A borrow whose maker has promised that the DMA will not outlast it.
pub struct Scoped<'a, W>(&'a mut [W]);

impl<'a, W> Scoped<'a, W> {
    /// # Safety
    ///
    /// Every loan of it is taken back before `'a` ends: none is dropped or forgotten.
    pub unsafe fn new(words: &'a mut [W]) -> Self {
        Self(words)
    }
}

impl<W> Deref for Scoped<'_, W> {
    type Target = [W];

    fn deref(&self) -> &[W] {
        self.0
    }
}

// SAFETY: the words stay put, and live as long as they are lent by the promise in `new`.
unsafe impl<W: Word> ReadBuffer for Scoped<'_, W> {
    type Word = W;

    unsafe fn read_buffer(&self) -> (*const W, usize) {
        (self.0.as_ptr(), self.0.len())
    }
}

// SAFETY: as for `ReadBuffer`, and every bit pattern is a valid `Word`.
unsafe impl<W: Word> WriteBuffer for Scoped<'_, W> {
    type Word = W;

    unsafe fn write_buffer(&mut self) -> (*mut W, usize) {
        (self.0.as_mut_ptr(), self.0.len())
    }
}
