//! What the `buffer` and `slice` tables share.
//!
//! Their functions are sound only as the firmware interface lets the kit call them: `wrap` first,
//! and one call at a time.

use core::slice;

use super::{Declaration, Held};
use crate::abi::OK;
use crate::erased::{Erased, Storage};
use crate::{table::Installed, Access, Buffer, Ownership, Span};

/// The room at `Request::handle`.
const HOME_BYTES: usize = 128;

pub(crate) type Function = crate::abi::Function<Request, Outcome>;

/// The fields with which both tables start.
#[repr(C)]
pub(crate) struct Head {
    size: usize,
    profile: u32,
    declared: Declaration,
    wrap: Function,
    span: Function,
    moved: Option<Function>,
    close: Function,
}

impl Head {
    /// Starts a table `T`, whose handles have the further methods `M`.
    pub(crate) const fn of<T, M: 'static>(
        profile: u32,
        declared: Declaration,
        wrap: Function,
    ) -> Self {
        Self {
            size: size_of::<T>(),
            profile,
            declared,
            wrap,
            span: span::<M>,
            moved: None,
            close: close::<M>,
        }
    }
}

/// Each needs the stored type that it was made for.
pub(crate) struct Methods<M> {
    span: unsafe fn(*mut Storage, Access) -> Span,
    pub(crate) more: M,
}

impl<M> Methods<M> {
    pub(crate) const fn of<T: Held>(more: M) -> Self {
        Self {
            // SAFETY: the caller passes storage that holds a `T`.
            span: |stored, access| unsafe { (*stored.cast::<T>()).span(access) },
            more,
        }
    }
}

/// One buffer, as the kit describes it in every call about it.
#[repr(C)]
pub(crate) struct Request {
    handle: *mut (),
    address: *mut (),
    length: usize,
    pub(crate) word_size: u32,
    ownership: u32,
    access: Access,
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
    fn home<H>(&self) -> *mut H {
        const { assert!(size_of::<H>() <= HOME_BYTES && align_of::<H>() <= 8) };
        self.handle.cast()
    }

    /// # Safety
    ///
    /// The home holds a handle with these methods.
    #[inline]
    pub(crate) unsafe fn held<'a, M>(&self) -> &'a mut Erased<'static, Methods<M>> {
        // SAFETY: the caller's promise, and a `Handle` is transparent.
        unsafe { &mut *self.home() }
    }

    /// Makes the handle with the function for the request's kind of memory.
    ///
    /// # Safety
    ///
    /// `W` has the request's word size, and this is the first call about the buffer.
    #[inline]
    pub(crate) unsafe fn wrap<A: Installed, W: 'static, H>(
        &self,
        owned: impl FnOnce(&'static A, Buffer<W>, Access) -> H,
        forever: impl FnOnce(&'static A, &'static mut [W], Access) -> H,
    ) -> u32 {
        let adapter = A::home().adapter();
        // SAFETY: the kit hands this memory over for good.
        let words = unsafe { slice::from_raw_parts_mut(self.address.cast(), self.length) };
        let handle = if self.ownership == Ownership::Owned as u32 {
            owned(adapter, Buffer::new(words, self.buffer), self.access)
        } else {
            forever(adapter, words, self.access)
        };
        // SAFETY: the home is free, and large enough.
        unsafe { self.home::<H>().write(handle) };
        OK
    }
}

/// What a call reports besides its result. The kit zeroes it.
#[repr(C)]
pub(crate) struct Outcome {
    pub(crate) span: Span,
    pub(crate) value: u32,
}

unsafe extern "C" fn span<M: 'static>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the home holds a handle, whose methods are those of the stored type.
    unsafe {
        let held = request.held::<M>();
        outcome.span = (held.methods.span)(&mut held.storage, request.access);
    }
    OK
}

unsafe extern "C" fn close<M: 'static>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the home holds a handle, about which this is the last call.
    unsafe { core::ptr::drop_in_place(request.held::<M>()) };
    OK
}
