//! The choices that the profile leaves to a HAL.

use crate::transfer::{Fences, Operation};
use crate::{Ownership, Word};

const CHANNELS: u8 = 12;

/// Every ordered pair of two channels.
const MOST_PAIRS: usize = CHANNELS as usize * (CHANNELS as usize - 1);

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
#[must_use]
pub struct Declaration {
    pub(super) ownership: Ownership,
    pub(super) word_sizes: u32,
    pub(super) pairs: &'static [(u8, u8)],
    pub(super) fences: u32,
    pub(super) shared: bool,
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
            fences: 0,
            shared: false,
            kinds: 1 << kind as u32,
            missing: 0,
        }
    }

    /// Declares another job.
    pub const fn and(mut self, kind: Kind) -> Self {
        self.kinds |= 1 << kind as u32;
        self
    }

    /// Declares the kind of fence, without which STREAM-5 does not apply.
    pub const fn with_fences(mut self, kind: Fences) -> Self {
        self.fences = match kind {
            Fences::Compiler => 1,
            Fences::Instruction => 2,
        };
        self
    }

    /// Declares that the application's handler needs the running streams. Each interrupt then
    /// reaches [`Transfer::on_interrupt`](crate::transfer::Transfer::on_interrupt) before the
    /// adapter's own handler, and the DMA's interrupts wait while a call makes or uses a handle.
    pub const fn shared_with_handler(mut self) -> Self {
        self.shared = true;
        self
    }

    /// Declares that the HAL lacks an operation.
    pub const fn without(mut self, operation: Operation) -> Self {
        self.missing |= 1 << operation as u32;
        self
    }

    /// Declares the only pairs of channels that the adapter takes.
    pub const fn only_on(mut self, pairs: &'static [(u8, u8)]) -> Self {
        assert!(
            matches!(pairs.len(), 1..=MOST_PAIRS),
            "only_on takes from 1 to 132 pairs"
        );
        self.pairs = pairs;
        self
    }

    /// Declares that the HAL does not double-buffer words of `W`.
    pub const fn without_words<W: Word>(mut self) -> Self {
        self.word_sizes &= !(size_of::<W>() as u32);
        // In the table, no sizes would mean all.
        assert!(self.word_sizes != 0, "no word is left");
        self
    }

    /// Returns the pairs as the firmware interface has them, and then zeroes.
    pub(super) const fn wide_pairs(&self) -> [[u32; 2]; MOST_PAIRS] {
        let (mut wide, mut at) = ([[0; 2]; MOST_PAIRS], 0);
        while at < self.pairs.len() {
            wide[at] = [self.pairs[at].0 as u32, self.pairs[at].1 as u32];
            at += 1;
        }
        wide
    }

    pub(super) const fn same_as(&self, other: &Self) -> bool {
        let (mut these, mut those) = (self.pairs, other.pairs);
        while let ([this, more @ ..], [that, others @ ..]) = (these, those) {
            if this.0 != that.0 || this.1 != that.1 {
                return false;
            }
            (these, those) = (more, others);
        }
        these.len() == those.len()
            && self.ownership as u32 == other.ownership as u32
            && self.word_sizes == other.word_sizes
            && self.fences == other.fences
            && self.shared == other.shared
            && self.kinds == other.kinds
            && self.missing == other.missing
    }

    pub(super) const fn does(&self, kind: Kind) -> bool {
        self.kinds & (1 << kind as u32) != 0
    }

    pub(super) const fn offers(&self, operation: Operation) -> bool {
        self.missing & (1 << operation as u32) == 0
    }
}
