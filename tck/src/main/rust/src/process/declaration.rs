//! The choices that the profile leaves to a HAL.

/// Something that a HAL may lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// It has buffers that belong to no process.
    DefaultInstances,
    /// A view refuses an index out of bounds. Without this, the kit gives none.
    CheckedIndexes,
    /// A closure may use process buffers, its own included.
    Nesting,
    /// A view is a reference, and so must not be null even when empty.
    NonNullViews,
}

/// A HAL's choices.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Declaration {
    pub(super) flags: u32,
    pub(super) default_instances: bool,
    pub(super) copies: bool,
}

const CHECKED_INDEXES: u32 = 1;
const NESTING: u32 = 2;
const VIEW_ADDRESSES: u32 = 4;
const NON_NULL_VIEWS: u32 = 8;
const READ_ONLY_STORES: u32 = 16;

impl Declaration {
    /// Declares what is usual in Rust: each [`Feature`].
    pub const fn usual() -> Self {
        Self {
            flags: CHECKED_INDEXES | NESTING | VIEW_ADDRESSES | NON_NULL_VIEWS | READ_ONLY_STORES,
            default_instances: true,
            copies: false,
        }
    }

    /// Declares that views have [`copy_to`](super::View::copy_to) and, if they can store,
    /// [`copy_from`](super::View::copy_from).
    pub const fn with_copies(mut self) -> Self {
        self.copies = true;
        self
    }

    /// Declares that the HAL lacks a feature.
    pub const fn without(mut self, feature: Feature) -> Self {
        match feature {
            Feature::DefaultInstances => self.default_instances = false,
            Feature::CheckedIndexes => self.flags &= !CHECKED_INDEXES,
            Feature::Nesting => self.flags &= !NESTING,
            Feature::NonNullViews => self.flags &= !NON_NULL_VIEWS,
        }
        self
    }
}
