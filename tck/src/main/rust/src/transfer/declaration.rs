//! The choices that the profile leaves to a HAL.

use crate::Ownership;

/// What orders a HAL's memory accesses against the DMA's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fences {
    /// DMB or DSB.
    Instruction = 0,
    /// A compiler barrier, which leaves no instruction.
    Compiler = 1,
}

/// What a HAL does with a source and a destination of different lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnequalLengths {
    /// It moves as many words as the shorter holds.
    ShorterCounts = 0,
    /// It refuses the call.
    Refused = 1,
    /// Its API takes one count, so the kit always gives equal lengths.
    OneCount = 2,
}

/// How a HAL tells its caller that a transfer is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Completion {
    /// The caller asks, or blocks.
    Polled = 0,
    /// An interrupt reports it too, and the adapter passes that on with [`signal`](super::signal).
    Callback = 1,
    /// The transfer is a future, which the kit polls only when it has been woken.
    Future = 2,
}

/// A method of [`Transfer`](super::Transfer) that a HAL may lack. Dropping is not among them:
/// Rust lets a caller drop or forget any handle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// Asking whether the transfer is over.
    IsDone = 1,
    /// Stopping it.
    Abort = 2,
}

/// A kind of [`Route`](super::Route).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Direction {
    /// From one buffer to another.
    MemoryToMemory = 1,
    /// From a buffer to a peripheral.
    MemoryToPeripheral = 2,
    /// From a peripheral to a buffer.
    PeripheralToMemory = 4,
}

/// A way in which a HAL differs from one that starts and waits on the channel that it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// A channel comes from [`claim`](super::TransferAdapter::claim) before its first use.
    Claim = 1,
    /// A channel can be given up with [`release`](super::TransferAdapter::release).
    Release = 2,
    /// It has [`Transfer::progress`](super::Transfer::progress).
    Progress = 4,
    /// Each start picks a channel by itself. The `channel` that it gets only tells transfers apart.
    OwnChannels = 8,
    /// It cannot wait. The kit sleeps until the callback or, with none, polls `is_done`.
    /// [`Transfer::wait`](super::Transfer::wait) then only collects the result.
    NoWait = 16,
    /// In place of `abort` it has [`Transfer::stop`](super::Transfer::stop).
    LateStop = 32,
}

/// What an unsafe API may demand of its caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CallerDuty {
    /// To start nothing on a busy channel: XFER-14.
    IdleChannel = 1,
    /// To pass only aligned buffers: XFER-15.
    Alignment = 2,
    /// To pass no count of 0: XFER-12.
    CountAboveZero = 4,
}

/// What a HAL may be asked for, as the table has it: 0 is no limit.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Limits {
    routes: u32,
    word_sizes: u32,
    channels: u32,
    least_words: u32,
    most_words: u32,
    caller_duties: u32,
}

/// A HAL's choices. Unless told otherwise, it is polled, reports no errors, has fence
/// instructions, moves the shorter of two unequal buffers, takes any request, and offers every
/// [`Operation`] and no [`Feature`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Declaration {
    pub(super) ownerships: u32,
    pub(super) fences: u32,
    pub(super) unequal_lengths: u32,
    pub(super) completion: u32,
    pub(super) error_reports: bool,
    pub(super) shared: bool,
    pub(super) features: u32,
    pub(super) limits: Limits,
    missing: u32,
}

impl Declaration {
    /// Declares one way in which the HAL holds buffers.
    pub const fn holding(ownership: Ownership) -> Self {
        Self {
            ownerships: ownership as u32,
            fences: Fences::Instruction as u32,
            unequal_lengths: UnequalLengths::ShorterCounts as u32,
            completion: Completion::Polled as u32,
            error_reports: false,
            shared: false,
            features: 0,
            limits: Limits {
                routes: 0,
                word_sizes: 0,
                channels: 0,
                least_words: 0,
                most_words: 0,
                caller_duties: 0,
            },
            missing: 0,
        }
    }

    /// Declares a further way.
    pub const fn and(mut self, ownership: Ownership) -> Self {
        self.ownerships |= ownership as u32;
        self
    }

    /// Declares the kind of fence.
    pub const fn with_fences(mut self, kind: Fences) -> Self {
        self.fences = kind as u32;
        self
    }

    /// Declares what happens with unequal lengths.
    pub const fn with_unequal_lengths(mut self, policy: UnequalLengths) -> Self {
        self.unequal_lengths = policy as u32;
        self
    }

    /// Declares how completions are delivered.
    pub const fn with_completion(mut self, way: Completion) -> Self {
        self.completion = way as u32;
        self
    }

    /// Declares that after a bus error the HAL panics, at the latest in `wait`, or reports it
    /// through [`signal_failure`](super::signal_failure).
    pub const fn with_error_reports(mut self) -> Self {
        self.error_reports = true;
        self
    }

    /// Declares that the application's handler needs the running transfers. Each interrupt then
    /// reaches [`Transfer::on_interrupt`](super::Transfer::on_interrupt) before the adapter's own
    /// handler, and every call that makes or uses a handle runs in a critical section.
    pub const fn shared_with_handler(mut self) -> Self {
        self.shared = true;
        self
    }

    /// Declares that the HAL lacks an operation.
    pub const fn without(mut self, operation: Operation) -> Self {
        self.missing |= operation as u32;
        self
    }

    /// Declares one more feature.
    pub const fn offering(mut self, feature: Feature) -> Self {
        self.features |= feature as u32;
        self
    }

    /// Declares the only routes that the HAL has.
    pub const fn with_routes(mut self, mut routes: &[Direction]) -> Self {
        assert!(!routes.is_empty(), "declare at least one route");
        self.limits.routes = 0;
        while let [route, rest @ ..] = routes {
            self.limits.routes |= *route as u32;
            routes = rest;
        }
        self
    }

    /// Declares the only word sizes that the HAL moves, in bytes. The `impl` for any other word
    /// needs nothing but the declaration.
    pub const fn with_word_sizes(mut self, mut bytes: &[u8]) -> Self {
        assert!(!bytes.is_empty(), "declare at least one word size");
        self.limits.word_sizes = 0;
        while let [size, rest @ ..] = bytes {
            assert!(matches!(size, 1 | 2 | 4), "a word has 1, 2 or 4 bytes");
            self.limits.word_sizes |= *size as u32;
            bytes = rest;
        }
        self
    }

    /// Declares the only channels that the HAL uses.
    pub const fn with_channels(mut self, mut channels: &[u8]) -> Self {
        assert!(!channels.is_empty(), "declare at least one channel");
        self.limits.channels = 0;
        while let [channel, rest @ ..] = channels {
            assert!(*channel < 12, "the channels are 0 to 11");
            self.limits.channels |= 1 << *channel;
            channels = rest;
        }
        self
    }

    /// Declares the lengths that the HAL takes. It is still asked for an empty transfer.
    pub const fn with_lengths(mut self, least_words: u32, most_words: u32) -> Self {
        assert!(
            most_words > 0 && least_words <= most_words,
            "the lengths admit no transfer"
        );
        self.limits.least_words = least_words;
        self.limits.most_words = most_words;
        self
    }

    /// Declares a duty of the HAL's caller. Its rule does not apply, and the certificate says that
    /// it is narrower.
    ///
    /// # Safety
    ///
    /// The HAL's function is an `unsafe fn` whose documentation names the duty. A safe function
    /// must be sound for every call, so it cannot have one.
    pub const unsafe fn leaving_to_caller(mut self, duty: CallerDuty) -> Self {
        self.limits.caller_duties |= duty as u32;
        self
    }

    /// Returns the channel of a scenario's first transfer, unless the HAL hands it out.
    pub(super) const fn first_channel(&self) -> Option<u8> {
        if self.has(Feature::Claim) {
            None
        } else if self.has(Feature::OwnChannels) || self.limits.channels == 0 {
            Some(0)
        } else {
            Some(self.limits.channels.trailing_zeros() as u8)
        }
    }

    pub(super) const fn has(&self, feature: Feature) -> bool {
        self.features & feature as u32 != 0
    }

    pub(super) const fn holds(&self, ownership: Ownership) -> bool {
        self.ownerships & ownership as u32 != 0
    }

    pub(super) const fn offers(&self, operation: Operation) -> bool {
        self.missing & operation as u32 == 0
    }

    pub(super) const fn same_as(&self, other: &Self) -> bool {
        self.ownerships == other.ownerships
            && self.fences == other.fences
            && self.unequal_lengths == other.unequal_lengths
            && self.completion == other.completion
            && self.error_reports == other.error_reports
            && self.shared == other.shared
            && self.missing == other.missing
            && self.features == other.features
            && self.limits.routes == other.limits.routes
            && self.limits.word_sizes == other.limits.word_sizes
            && self.limits.channels == other.limits.channels
            && self.limits.least_words == other.limits.least_words
            && self.limits.most_words == other.limits.most_words
            && self.limits.caller_duties == other.limits.caller_duties
    }
}
