//! The memory that the kit hands over for good.

use core::{fmt, ops, ptr::NonNull};

use crate::host;

mod sealed {
    pub trait Sealed {}
}

/// A word that the DMA can move: `u8`, `u16` or `u32`.
pub trait Word: Copy + Into<u32> + sealed::Sealed + 'static {}

macro_rules! words {
    ($($word:ty),+) => {$(
        impl sealed::Sealed for $word {}
        impl Word for $word {}
    )+};
}
words!(u8, u16, u32);

/// An owning buffer, like a `Box<[W]>`: its words stay put when it moves, and dropping it frees
/// them, which the kit sees.
pub struct Buffer<W> {
    words: NonNull<[W]>,
    id: u32,
}

impl<W> Buffer<W> {
    /// Takes over `words`, which the kit knows as buffer `id`.
    pub(crate) fn new(words: &'static mut [W], id: u32) -> Self {
        let words = NonNull::from(words);
        Self { words, id }
    }

    /// Says where the words are, without making a reference to them.
    pub(crate) fn words(&self) -> *mut [W] {
        self.words.as_ptr()
    }
}

// SAFETY: a buffer is the only owner of its words, as a `Box` is.
unsafe impl<W: Send> Send for Buffer<W> {}
// SAFETY: a shared buffer gives only shared access to them.
unsafe impl<W: Sync> Sync for Buffer<W> {}

impl<W> Drop for Buffer<W> {
    fn drop(&mut self) {
        host::free(self.id);
    }
}

impl<W> ops::Deref for Buffer<W> {
    type Target = [W];

    fn deref(&self) -> &[W] {
        // SAFETY: the words are this buffer's until it is dropped.
        unsafe { self.words.as_ref() }
    }
}

impl<W> ops::DerefMut for Buffer<W> {
    fn deref_mut(&mut self) -> &mut [W] {
        // SAFETY: the words are this buffer's until it is dropped.
        unsafe { self.words.as_mut() }
    }
}

/// Leaves the contents out, since the DMA may be writing them.
impl<W> fmt::Debug for Buffer<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (length, address) = (self.words.len(), self.words.cast::<W>());
        write!(f, "Buffer({length} words at {address:p})")
    }
}

// SAFETY: the words neither move nor die while the buffer lives.
#[cfg(feature = "embedded-dma")]
unsafe impl<W: Word> embedded_dma::ReadBuffer for Buffer<W> {
    type Word = W;

    unsafe fn read_buffer(&self) -> (*const W, usize) {
        (self.words.as_ptr().cast(), self.words.len())
    }
}

// SAFETY: as for `ReadBuffer`, and every bit pattern is a valid `Word`.
#[cfg(feature = "embedded-dma")]
unsafe impl<W: Word> embedded_dma::WriteBuffer for Buffer<W> {
    type Word = W;

    unsafe fn write_buffer(&mut self) -> (*mut W, usize) {
        (self.words.as_ptr().cast(), self.words.len())
    }
}
