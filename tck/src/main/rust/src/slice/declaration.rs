//! The choices that the profile leaves to a HAL.

use super::Form;
use crate::buffer;

const ALL_FORMS: u32 = 0x3F;

/// What a bad range does: one that starts after its end, or has a bound past the length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Policy {
    /// Each bound is clamped to the length, and a reversed range is empty.
    Coerce = 1,
    /// The answer is "none".
    Checked = 2,
    /// The call panics.
    Panic = 4,
}

impl Policy {
    pub(super) fn of(bit: u32) -> Self {
        match bit {
            _ if bit == Self::Coerce as u32 => Self::Coerce,
            _ if bit == Self::Checked as u32 => Self::Checked,
            _ => Self::Panic,
        }
    }
}

/// A HAL's choices. Unless told otherwise, a slice wraps what it was cut from, takes every form
/// of range, and can be cut again without limit.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Declaration {
    pub(super) buffers: buffer::Declaration,
    pub(super) policies: u32,
    pub(super) forms: u32,
    pub(super) nesting: u32,
    pub(super) depth: u32,
}

impl Declaration {
    /// Declares the buffers that can be cut, and the policies for doing so.
    pub const fn of(buffers: buffer::Declaration, mut policies: &[Policy]) -> Self {
        let mut bits = 0;
        while let [policy, rest @ ..] = policies {
            bits |= *policy as u32;
            policies = rest;
        }
        Self {
            buffers,
            policies: bits,
            forms: ALL_FORMS,
            nesting: 0,
            depth: 0,
        }
    }

    /// Declares that a slice is narrowed in place, and that unwrapping resets it to the whole.
    pub const fn in_place(mut self) -> Self {
        self.nesting = 1;
        self
    }

    /// Declares the only forms of range that the API takes.
    pub const fn with_forms(mut self, mut forms: &[Form]) -> Self {
        self.forms = 0;
        while let [form, rest @ ..] = forms {
            self.forms |= *form as u32;
            forms = rest;
        }
        self
    }

    /// Declares the most cuts in a row: 1 for an API without slices of slices.
    pub const fn with_depth(mut self, cuts: u32) -> Self {
        assert!(cuts > 0, "the depth is at least 1");
        self.depth = cuts;
        self
    }

    pub(super) const fn same_as(&self, other: &Self) -> bool {
        self.buffers.same_as(&other.buffers)
            && self.policies == other.policies
            && self.forms == other.forms
            && self.nesting == other.nesting
            && self.depth == other.depth
    }
}
