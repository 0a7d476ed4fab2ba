//! What the `buffer` and `slice` tables share.

use core::slice;

use super::{declaration::OWNED, Access, Span};
use crate::Buffer;

pub(crate) const OK: u32 = 0;

/// The room at `Request::handle`.
const HOME_BYTES: usize = 128;

pub(crate) type Function = unsafe extern "C" fn(&Request, &mut Outcome) -> u32;

/// One buffer, as the kit describes it in every call about it.
#[repr(C)]
pub(crate) struct Request {
    handle: *mut (),
    address: *mut (),
    length: usize,
    pub(crate) word_size: u32,
    ownership: u32,
    pub(crate) access: Access,
    buffer: u32,
    pub(crate) index: usize,
    pub(crate) policy: u32,
    pub(crate) form: u32,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Request {
    /// Returns where the handle lives now. The kit moves it by copying its bytes, as Rust does.
    #[inline]
    pub(crate) fn handle<H>(&self) -> *mut H {
        const { assert!(size_of::<H>() <= HOME_BYTES && align_of::<H>() <= 8) };
        self.handle.cast()
    }

    /// Makes the handle with the function for the request's kind of memory.
    ///
    /// # Safety
    ///
    /// `W` has the request's word size, and this is the first call about the buffer.
    #[inline]
    pub(crate) unsafe fn wrap<W: 'static, H>(
        &self,
        owned: impl FnOnce(Buffer<W>, Access) -> H,
        forever: impl FnOnce(&'static mut [W], Access) -> H,
    ) {
        // SAFETY: the kit hands this memory over for good.
        let words = unsafe { slice::from_raw_parts_mut(self.address.cast(), self.length) };
        let handle = match self.ownership {
            OWNED => owned(Buffer::new(words, self.buffer), self.access),
            _ => forever(words, self.access),
        };
        // SAFETY: the home is free, and large enough.
        unsafe { self.handle::<H>().write(handle) };
    }
}

/// What a call reports besides its result. The kit zeroes it.
#[repr(C)]
pub(crate) struct Outcome {
    pub(crate) span: Span,
    pub(crate) value: u32,
}

/// The `close` of a table whose handles are `H`.
pub(crate) unsafe extern "C" fn close<H>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the home holds a handle, about which this is the last call.
    unsafe { request.handle::<H>().drop_in_place() };
    OK
}
