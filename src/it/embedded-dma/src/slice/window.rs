//! Part of a DMA buffer that keeps hold of the whole.

use core::ops::{Bound, RangeBounds};

use embedded_dma::{ReadBuffer, WriteBuffer};

/// Some of `B`'s words. It is a `ReadBuffer` or a `WriteBuffer` if `B` is.
pub struct Window<B> {
    inner: B,
    start: usize,
    length: usize,
}

impl<B: ReadBuffer> Window<B> {
    /// Panics on a bad range, as indexing does.
    pub fn new(inner: B, range: impl RangeBounds<usize>) -> Self {
        Self::checked(inner, range).unwrap_or_else(|_| panic!("the range is not within the buffer"))
    }

    /// Hands the buffer back on a bad range.
    pub fn checked(inner: B, range: impl RangeBounds<usize>) -> Result<Self, B> {
        let length = length_of(&inner);
        match bounds(&range, length) {
            (start, end) if start <= end && end <= length => Ok(Self::of(inner, start, end)),
            _ => Err(inner),
        }
    }

    /// Takes as much of the range as there is.
    pub fn clamped(inner: B, range: impl RangeBounds<usize>) -> Self {
        let length = length_of(&inner);
        let (start, end) = bounds(&range, length);
        let end = end.min(length);
        Self::of(inner, start.min(end), end)
    }
}

impl<B> Window<B> {
    fn of(inner: B, start: usize, end: usize) -> Self {
        let length = end - start;
        Self {
            inner,
            start,
            length,
        }
    }

    /// Gives back what the window was cut from.
    pub fn into_inner(self) -> B {
        self.inner
    }

    /// Nothing promises that `B` is as long for writing as it was for reading, so clamp again.
    fn narrow<W>(&self, words: *mut W, length: usize) -> (*mut W, usize) {
        let start = self.start.min(length);
        (words.wrapping_add(start), self.length.min(length - start))
    }
}

fn length_of(buffer: &impl ReadBuffer) -> usize {
    // SAFETY: the pointer is not used.
    unsafe { buffer.read_buffer() }.1
}

/// Saturating keeps an overflowing bound bad, since no buffer has `usize::MAX` words.
fn bounds(range: &impl RangeBounds<usize>, length: usize) -> (usize, usize) {
    let start = match range.start_bound() {
        Bound::Included(&first) => first,
        Bound::Excluded(before) => before.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(last) => last.saturating_add(1),
        Bound::Excluded(&end) => end,
        Bound::Unbounded => length,
    };
    (start, end)
}

// SAFETY: the window lies inside `B`'s words, which it keeps alive and in place.
unsafe impl<B: ReadBuffer> ReadBuffer for Window<B> {
    type Word = B::Word;

    unsafe fn read_buffer(&self) -> (*const B::Word, usize) {
        // SAFETY: the caller's promise covers `inner`.
        let (words, length) = unsafe { self.inner.read_buffer() };
        let (words, length) = self.narrow(words.cast_mut(), length);
        (words, length)
    }
}

// SAFETY: as for `ReadBuffer`.
unsafe impl<B: WriteBuffer> WriteBuffer for Window<B> {
    type Word = B::Word;

    unsafe fn write_buffer(&mut self) -> (*mut B::Word, usize) {
        // SAFETY: the caller's promise covers `inner`.
        let (words, length) = unsafe { self.inner.write_buffer() };
        self.narrow(words, length)
    }
}
