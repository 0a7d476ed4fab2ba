//! The `lease` profile: lend with a fence, take back with a fence.

mod declaration;
pub(crate) mod entry;
mod handle;

pub use declaration::{Declaration, Feature};
pub use handle::{Handle, Lease, Taken};

use core::ops::Range;

use crate::{host, Access, Adapter, Buffer, Word};

/// Makes the HAL's leases of `W` words.
///
/// Implement it for `u8`, `u16` and `u32`, usually in one generic `impl` with the HAL's own
/// bounds, and with one method for each ownership that is declared.
#[allow(unused_variables)]
pub trait LeaseAdapter<W: Word>: Adapter {
    /// The HAL's choices, the same for every word.
    const DECLARATION: Declaration;

    /// Makes a static lease of a buffer that owns its memory.
    fn lend_owned(&'static self, words: Buffer<W>, terms: Terms, fence: Fence) -> Handle<'static> {
        host::fault("it declares owned buffers but lacks lend_owned")
    }

    /// Makes a static lease of memory that lives for ever.
    fn lend_static(
        &'static self,
        words: &'static mut [W],
        terms: Terms,
        fence: Fence,
    ) -> Handle<'static> {
        host::fault("it declares static buffers but lacks lend_static")
    }

    /// Makes a scoped lease, which the kit always takes back.
    fn lend_scoped<'a>(
        &'static self,
        words: &'a mut [W],
        terms: Terms,
        fence: Fence,
    ) -> Handle<'a> {
        host::fault("it declares scoped leases but lacks lend_scoped")
    }
}

/// What kind of lease the kit asks for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Terms {
    /// [`Access::Read`] for a read-only lease.
    pub access: Access,
    /// The words to lend, if not all. It is a good range, unless [`Feature::CheckedWindows`] is
    /// declared.
    pub window: Option<Range<usize>>,
    /// The only DMA channel that will touch the region, for a guarded take to ask.
    pub channel: u8,
}

/// The kit's fence. Wrap it to implement the HAL's own fence trait.
///
/// A range may be wider than the region, and several calls may cover the region between them.
#[derive(Clone, Copy, Debug)]
pub struct Fence(());

impl Fence {
    /// Makes the CPU's stores so far to `length` values visible to the DMA.
    #[inline]
    pub fn release<T>(self, start: *const T, length: usize) {
        host::release(start.cast(), length.saturating_mul(size_of::<T>()));
    }

    /// Makes the DMA's writes so far to `length` values visible to the CPU.
    #[inline]
    pub fn acquire<T>(self, start: *const T, length: usize) {
        host::acquire(start.cast(), length.saturating_mul(size_of::<T>()));
    }
}
