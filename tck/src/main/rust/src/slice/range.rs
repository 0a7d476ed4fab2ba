//! A range in any of its six forms.

use core::ops::{self, Bound, RangeBounds};

/// A way to write a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `a..b`
    Between = 1,
    /// `a..`
    From = 2,
    /// `..b`
    To = 4,
    /// `..`
    Full = 8,
    /// `a..=b`
    BetweenInclusive = 16,
    /// `..=b`
    ToInclusive = 32,
}

/// A range of words, good or bad. Pass it on as `impl RangeBounds<usize>`, or match on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Range {
    /// `a..b`
    Between(ops::Range<usize>),
    /// `a..`
    From(ops::RangeFrom<usize>),
    /// `..b`
    To(ops::RangeTo<usize>),
    /// `..`
    Full(ops::RangeFull),
    /// `a..=b`
    BetweenInclusive(ops::RangeInclusive<usize>),
    /// `..=b`
    ToInclusive(ops::RangeToInclusive<usize>),
}

impl Range {
    pub(crate) fn new(form: u32, a: usize, b: usize) -> Self {
        match form {
            _ if form == Form::Between as u32 => Self::Between(a..b),
            _ if form == Form::From as u32 => Self::From(a..),
            _ if form == Form::To as u32 => Self::To(..b),
            _ if form == Form::Full as u32 => Self::Full(..),
            _ if form == Form::BetweenInclusive as u32 => Self::BetweenInclusive(a..=b),
            _ => Self::ToInclusive(..=b),
        }
    }
}

impl RangeBounds<usize> for Range {
    fn start_bound(&self) -> Bound<&usize> {
        match self {
            Self::Between(range) => range.start_bound(),
            Self::From(range) => range.start_bound(),
            Self::BetweenInclusive(range) => range.start_bound(),
            Self::To(_) | Self::Full(_) | Self::ToInclusive(_) => Bound::Unbounded,
        }
    }

    fn end_bound(&self) -> Bound<&usize> {
        match self {
            Self::Between(range) => range.end_bound(),
            Self::To(range) => range.end_bound(),
            Self::BetweenInclusive(range) => range.end_bound(),
            Self::ToInclusive(range) => range.end_bound(),
            Self::From(_) | Self::Full(_) => Bound::Unbounded,
        }
    }
}
