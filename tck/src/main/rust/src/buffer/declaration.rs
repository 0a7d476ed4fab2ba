//! The kinds of buffer that a HAL has.

pub(crate) const OWNED: u32 = 1;
const STATIC: u32 = 2;
const TYPED_WORDS: u32 = 1;

/// What the DMA may do with a buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Access {
    /// It reads the words.
    Read = 1,
    /// It writes them.
    Write = 2,
}

/// A HAL's choices. Unless told otherwise, it has read and write buffers of every word.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Declaration {
    ownerships: u32,
    accesses: u32,
    word_sizes: u32,
    flags: u32,
}

impl Declaration {
    /// Buffers own their memory.
    pub const OWNED: Self = Self::holding(OWNED);
    /// Buffers are made of memory that lives for ever.
    pub const STATIC: Self = Self::holding(STATIC);
    /// There are buffers of both kinds.
    pub const OWNED_AND_STATIC: Self = Self::holding(OWNED | STATIC);

    const fn holding(ownerships: u32) -> Self {
        Self {
            ownerships,
            accesses: Access::Read as u32 | Access::Write as u32,
            word_sizes: 1 | 2 | 4,
            flags: TYPED_WORDS,
        }
    }

    /// Declares that there are only read buffers, or only write buffers.
    pub const fn only(mut self, access: Access) -> Self {
        self.accesses = access as u32;
        self
    }

    /// Declares that there are no buffers of `W`. The `impl` for it then needs no methods.
    pub const fn without_words<W: crate::Word>(mut self) -> Self {
        self.word_sizes &= !(size_of::<W>() as u32);
        self
    }

    pub(crate) const fn same_as(&self, other: &Self) -> bool {
        self.ownerships == other.ownerships
            && self.accesses == other.accesses
            && self.word_sizes == other.word_sizes
    }
}
