//! The C functions that the kit calls, and their table.
//!
//! Each is sound only as the firmware interface lets the kit call it: `wrap` first, one call at a
//! time, and none after a buffer was lost.

use super::{Handle, Policy, Range, SliceAdapter};
use crate::buffer::abi::{close, Function, Outcome, Request, OK};
use crate::{buffer, table::Installed, Word};

const PROFILE: u32 = 3;

/// An adapter for all three words.
pub trait EveryWord: Installed + SliceAdapter<u8> + SliceAdapter<u16> + SliceAdapter<u32> {}

impl<A: Installed + SliceAdapter<u8> + SliceAdapter<u16> + SliceAdapter<u32>> EveryWord for A {}

/// The profile's table.
#[repr(C)]
pub struct Table {
    size: usize,
    profile: u32,
    buffers: buffer::Declaration,
    wrap: Function,
    span: Function,
    moved: Option<Function>,
    close: Function,
    policies: u32,
    forms: u32,
    nesting: u32,
    depth: u32,
    cut: Function,
    unwrap: Function,
}

impl Table {
    /// Returns the table of an adapter.
    pub const fn of<A: EveryWord>() -> Self {
        let declared = <A as SliceAdapter<u8>>::DECLARATION;
        assert!(
            declared.same_as(&<A as SliceAdapter<u16>>::DECLARATION)
                && declared.same_as(&<A as SliceAdapter<u32>>::DECLARATION),
            "DECLARATION must be the same for u8, u16 and u32"
        );
        Self {
            size: size_of::<Self>(),
            profile: PROFILE,
            buffers: declared.buffers,
            wrap: wrap::<A>,
            span,
            moved: None,
            close: close::<Handle>,
            policies: declared.policies,
            forms: declared.forms,
            nesting: declared.nesting,
            depth: declared.depth,
            cut,
            unwrap,
        }
    }
}

unsafe extern "C" fn wrap<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: each word has the request's size.
    unsafe {
        match request.word_size {
            1 => wrap_words::<A, u8>(request),
            2 => wrap_words::<A, u16>(request),
            _ => wrap_words::<A, u32>(request),
        }
    }
    OK
}

unsafe fn wrap_words<A: Installed + SliceAdapter<W>, W: Word>(request: &Request) {
    let adapter = A::home().adapter();
    // SAFETY: the caller chose `W` by the request.
    unsafe {
        request.wrap(
            |words, access| adapter.wrap_owned(words, access),
            |words, access| adapter.wrap_static(words, access),
        );
    }
}

unsafe extern "C" fn span(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the home holds a handle, whose methods are those of the stored type.
    unsafe {
        let Handle(held) = &mut *request.handle();
        outcome.span = (held.methods.span)(&mut held.storage, request.access);
    }
    OK
}

unsafe extern "C" fn cut(request: &Request, _: &mut Outcome) -> u32 {
    let range = Range::new(request.form, request.start, request.end);
    // SAFETY: as for `span`.
    unsafe {
        let Handle(held) = &mut *request.handle();
        (held.methods.cut)(&mut held.storage, Policy::of(request.policy), range) as u32
    }
}

unsafe extern "C" fn unwrap(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: as for `span`.
    unsafe {
        let Handle(held) = &mut *request.handle();
        (held.methods.unwrap)(&mut held.storage);
    }
    OK
}
