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

/// A HAL's choices. Unless told otherwise, it is polled, reports no errors, has fence
/// instructions, moves the shorter of two unequal buffers, and offers every [`Operation`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Declaration {
    pub(super) ownerships: u32,
    pub(super) fences: u32,
    pub(super) unequal_lengths: u32,
    pub(super) completion: u32,
    pub(super) error_reports: bool,
    pub(super) shared: bool,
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

    /// Declares that after a bus error the HAL panics, at the latest in `wait`.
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
    }
}
