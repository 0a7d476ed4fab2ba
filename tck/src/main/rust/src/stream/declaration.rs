//! The choices that the profile leaves to a HAL.

use crate::transfer::{Operation, Ownership};

/// A job for two channels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// One buffer runs while the next waits.
    DoubleBuffer,
    /// One channel transmits while the other receives.
    Duplex,
}

/// A HAL's choices. Unless told otherwise, it takes any two channels, double-buffers all three
/// words, and offers every [`Operation`].
#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    pub(super) ownership: Ownership,
    pub(super) word_sizes: u32,
    pub(super) pairs: &'static [[u32; 2]],
    kinds: u32,
    missing: u32,
}

impl Declaration {
    /// Declares how the HAL holds buffers, which cannot be scoped, and a job that it does.
    pub const fn of(ownership: Ownership, kind: Kind) -> Self {
        assert!(
            !matches!(ownership, Ownership::Scoped),
            "a stream outlives its call, so it cannot be scoped"
        );
        Self {
            ownership,
            word_sizes: 1 | 2 | 4,
            pairs: &[],
            kinds: 1 << kind as u32,
            missing: 0,
        }
    }

    /// Declares another job.
    pub const fn and(mut self, kind: Kind) -> Self {
        self.kinds |= 1 << kind as u32;
        self
    }

    /// Declares that the HAL lacks an operation.
    pub const fn without(mut self, operation: Operation) -> Self {
        self.missing |= 1 << operation as u32;
        self
    }

    /// Declares the only pairs of channels that the adapter takes.
    pub const fn only_on(mut self, pairs: &'static [[u32; 2]]) -> Self {
        self.pairs = pairs;
        self
    }

    /// Declares the only word sizes that the adapter double-buffers, as a sum of 1, 2 and 4.
    pub const fn with_word_sizes(mut self, sum: u32) -> Self {
        assert!(matches!(sum, 1..=7), "word sizes are some of 1, 2 and 4");
        self.word_sizes = sum;
        self
    }

    pub(super) const fn does(&self, kind: Kind) -> bool {
        self.kinds & (1 << kind as u32) != 0
    }

    pub(super) const fn offers(&self, operation: Operation) -> bool {
        self.missing & (1 << operation as u32) == 0
    }
}
