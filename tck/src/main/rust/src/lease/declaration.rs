//! The kinds of lease that a HAL has.

use crate::Ownership;

/// Something that a HAL may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// Leases that the DMA may only read.
    ReadOnly = 1,
    /// Leases over part of a buffer.
    Windows = 2,
    /// [`Lease::guarded_take`](super::Lease::guarded_take).
    GuardedTake = 4,
    /// With `Windows`: a window that is reversed or out of bounds is clamped to the buffer, or
    /// refused by a panic. Without this, the kit asks for none.
    CheckedWindows = 8,
}

/// A HAL's choices. Unless told otherwise, it lends whole buffers for the DMA to write.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Declaration {
    pub(super) ownerships: u32,
    pub(super) features: u32,
}

impl Declaration {
    /// Declares one way in which the HAL holds memory: any but borrowed.
    pub const fn holding(ownership: Ownership) -> Self {
        Self {
            ownerships: 0,
            features: 0,
        }
        .and(ownership)
    }

    /// Declares a further way.
    pub const fn and(mut self, ownership: Ownership) -> Self {
        assert!(
            !matches!(ownership, Ownership::Borrowed),
            "a lease that borrows is Ownership::Scoped"
        );
        self.ownerships |= ownership as u32;
        self
    }

    /// Declares that the HAL has a feature.
    pub const fn with(mut self, feature: Feature) -> Self {
        self.features |= feature as u32;
        self
    }

    pub(super) const fn same_as(&self, other: &Self) -> bool {
        self.ownerships == other.ownerships && self.features == other.features
    }
}
