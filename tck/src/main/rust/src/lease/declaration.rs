//! The kinds of lease that a HAL has.

/// How a HAL holds the memory that it lends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Ownership {
    /// A static lease of a [`Buffer`](crate::Buffer).
    Owned = 1,
    /// A static lease of a `&'static mut [W]`.
    Static = 2,
    /// A lease of a `&'a mut [W]`, which its caller must take back.
    Scoped = 8,
}

/// Something that a HAL may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u32)]
pub enum Feature {
    /// Leases that the DMA may only read.
    ReadOnly = 1,
    /// Leases over part of a buffer.
    Windows = 2,
    /// [`Lease::guarded_take`](super::Lease::guarded_take).
    GuardedTake = 4,
}

/// A HAL's choices. Unless told otherwise, it lends whole buffers for the DMA to write.
#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    pub(super) ownerships: u32,
    pub(super) features: u32,
}

impl Declaration {
    /// Declares the ways in which the HAL holds memory: at least one.
    pub const fn holding(mut ways: &[Ownership]) -> Self {
        assert!(!ways.is_empty(), "declare at least one ownership");
        let mut ownerships = 0;
        while let [way, others @ ..] = ways {
            ownerships |= *way as u32;
            ways = others;
        }
        Self {
            ownerships,
            features: 0,
        }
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
