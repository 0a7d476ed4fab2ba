//! The choices that the profile leaves to a HAL.

use crate::transfer::{Direction, Fences, Operation};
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
    /// The DMA fills a ring for ever, and the caller reads behind it.
    Ring,
}

/// The last fields of the table. In each, 0 is no limit.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Limits {
    fifos_left_to_caller: u32,
    routes: u32,
    channels: u32,
    least_words: u32,
    most_words: u32,
    endless: u32,
    filler: u32,
}

/// A HAL's choices. Unless told otherwise, it takes any two channels and any length,
/// double-buffers all three words in both directions, and offers every [`Operation`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Declaration {
    pub(super) ownership: Ownership,
    pub(super) word_sizes: u32,
    pub(super) pairs: &'static [(u8, u8)],
    pub(super) fences: u32,
    pub(super) shared: bool,
    pub(super) limits: Limits,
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
            limits: Limits {
                fifos_left_to_caller: 0,
                routes: 0,
                channels: 0,
                least_words: 0,
                most_words: 0,
                endless: 0,
                filler: 0,
            },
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

    /// Declares the only word sizes that the HAL double-buffers, in bytes.
    pub const fn with_word_sizes(mut self, mut bytes: &[u8]) -> Self {
        assert!(!bytes.is_empty(), "declare at least one word size");
        self.word_sizes = 0;
        while let [size, rest @ ..] = bytes {
            assert!(matches!(size, 1 | 2 | 4), "a word has 1, 2 or 4 bytes");
            self.word_sizes |= *size as u32;
            bytes = rest;
        }
        self
    }

    /// Declares the only directions in which the HAL double-buffers.
    pub const fn with_routes(mut self, mut routes: &[Direction]) -> Self {
        assert!(!routes.is_empty(), "declare at least one route");
        self.limits.routes = 0;
        while let [route, rest @ ..] = routes {
            assert!(
                !matches!(route, Direction::MemoryToMemory),
                "a stream has no route from memory to memory"
            );
            self.limits.routes |= *route as u32;
            routes = rest;
        }
        self
    }

    /// Declares the only channels that the HAL uses. Any two of them make a pair.
    pub const fn with_channels(mut self, mut channels: &[u8]) -> Self {
        self.limits.channels = 0;
        while let [channel, rest @ ..] = channels {
            assert!(*channel < CHANNELS, "the channels are 0 to 11");
            self.limits.channels |= 1 << *channel;
            channels = rest;
        }
        assert!(
            self.limits.channels.count_ones() >= 2,
            "a stream needs two channels"
        );
        self
    }

    /// Declares the lengths that the HAL takes for one buffer.
    pub const fn with_lengths(mut self, least_words: u32, most_words: u32) -> Self {
        assert!(
            most_words > 0 && least_words <= most_words,
            "the lengths admit no buffer"
        );
        self.limits.least_words = least_words;
        self.limits.most_words = most_words;
        self
    }

    /// Declares that the caller empties the SPI's FIFOs after an abort, as it must for a HAL that
    /// knows only the data register. The kit then does so, and STREAM-8 does not apply.
    pub const fn leaving_fifos_to_caller(mut self) -> Self {
        self.limits.fifos_left_to_caller = 1;
        self
    }

    /// Declares that a handler or a control channel re-arms the double buffering, so that STREAM-6
    /// applies. When the caller is late, the stream stalls or reports the loss.
    pub const fn endless(mut self) -> Self {
        if self.limits.endless == 0 {
            self.limits.endless = 1;
        }
        self
    }

    /// In place of [`endless`](Self::endless), for a stream that goes on between buffers: it sends
    /// this word, or drops what it receives.
    pub const fn with_filler(mut self, word: u32) -> Self {
        self.limits.endless = 2;
        self.limits.filler = word;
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
            && self.limits.fifos_left_to_caller == other.limits.fifos_left_to_caller
            && self.limits.routes == other.limits.routes
            && self.limits.channels == other.limits.channels
            && self.limits.least_words == other.limits.least_words
            && self.limits.most_words == other.limits.most_words
            && self.limits.endless == other.limits.endless
            && self.limits.filler == other.limits.filler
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
