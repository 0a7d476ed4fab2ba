//! The words in which every profile speaks of memory.

/// How a HAL holds the memory that it is given. A profile that lacks one of these ways says so, and
/// does not compile with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ownership {
    /// As a [`Buffer`](crate::Buffer), which the handle may free.
    Owned = 1,
    /// As a `&'static mut [W]`. Its owner leaves it alone until the HAL gives it back.
    Static = 2,
    /// As a `&'a mut [W]`. Its owner uses it again as soon as the handle is dropped or forgotten.
    Borrowed = 4,
    /// As a `&mut [W]` whose loan always ends properly: with the one call that runs a transfer, or
    /// with the take of a lease.
    Scoped = 8,
}

/// What the DMA may do with a buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Access {
    /// It reads the words.
    Read = 1,
    /// It writes them.
    Write = 2,
}

/// A pointer and a length in words. Make one from the pair with `into`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Span {
    pub(crate) address: *mut (),
    pub(crate) length: usize,
}

impl Span {
    pub(crate) fn of<W>(words: *const [W]) -> Self {
        (words.cast::<W>(), words.len()).into()
    }
}

impl<W> From<(*const W, usize)> for Span {
    fn from((words, length): (*const W, usize)) -> Self {
        (words.cast_mut(), length).into()
    }
}

impl<W> From<(*mut W, usize)> for Span {
    fn from((words, length): (*mut W, usize)) -> Self {
        let address = words.cast();
        Self { address, length }
    }
}
