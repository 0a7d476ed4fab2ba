//! The kinds of buffer that a HAL has.

use crate::{Access, Ownership, Word};

const TYPED_WORDS: u32 = 1;

/// A HAL's choices. Unless told otherwise, it has read and write buffers of every word.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[must_use]
pub struct Declaration {
    ownerships: u32,
    accesses: u32,
    word_sizes: u32,
    flags: u32,
}

impl Declaration {
    /// Declares one way in which buffers hold their memory: owned or static.
    pub const fn holding(ownership: Ownership) -> Self {
        Self {
            ownerships: 0,
            accesses: Access::Read as u32 | Access::Write as u32,
            word_sizes: 1 | 2 | 4,
            flags: TYPED_WORDS,
        }
        .and(ownership)
    }

    /// Declares a further way.
    pub const fn and(mut self, ownership: Ownership) -> Self {
        assert!(
            matches!(ownership, Ownership::Owned | Ownership::Static),
            "a buffer is owned or static"
        );
        self.ownerships |= ownership as u32;
        self
    }

    /// Declares that there are only read buffers, or only write buffers.
    pub const fn only(mut self, access: Access) -> Self {
        self.accesses = access as u32;
        self
    }

    /// Declares that there are no buffers of `W`. The `impl` for it then needs no methods.
    pub const fn without_words<W: Word>(mut self) -> Self {
        self.word_sizes &= !(size_of::<W>() as u32);
        self
    }

    pub(crate) const fn same_as(&self, other: &Self) -> bool {
        self.ownerships == other.ownerships
            && self.accesses == other.accesses
            && self.word_sizes == other.word_sizes
    }
}
