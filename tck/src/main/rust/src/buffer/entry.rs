//! The C functions that the kit calls, and their table.
//!
//! Each is sound only as the firmware interface lets the kit call it: `wrap` first, and one call
//! at a time.

use super::abi::{close, Function, Outcome, Request, OK};
use super::{BufferAdapter, Declaration, Handle};
use crate::{table::Installed, Word};

const PROFILE: u32 = 2;
const CANNOT_LOAD: u32 = 1;

/// An adapter for all three words.
pub trait EveryWord:
    Installed + BufferAdapter<u8> + BufferAdapter<u16> + BufferAdapter<u32>
{
}

impl<A: Installed + BufferAdapter<u8> + BufferAdapter<u16> + BufferAdapter<u32>> EveryWord for A {}

/// The profile's table.
#[repr(C)]
pub struct Table {
    size: usize,
    profile: u32,
    declared: Declaration,
    wrap: Function,
    span: Function,
    moved: Option<Function>,
    close: Function,
    invalid_elements: u32,
    load: Function,
}

impl Table {
    /// Returns the table of an adapter.
    pub const fn of<A: EveryWord>() -> Self {
        let declared = <A as BufferAdapter<u8>>::DECLARATION;
        assert!(
            declared.same_as(&<A as BufferAdapter<u16>>::DECLARATION)
                && declared.same_as(&<A as BufferAdapter<u32>>::DECLARATION),
            "DECLARATION must be the same for u8, u16 and u32"
        );
        Self {
            size: size_of::<Self>(),
            profile: PROFILE,
            declared,
            wrap: wrap::<A>,
            span,
            moved: None,
            close: close::<Handle>,
            invalid_elements: <A as BufferAdapter<u8>>::ELEMENTS.0
                | <A as BufferAdapter<u16>>::ELEMENTS.0
                | <A as BufferAdapter<u32>>::ELEMENTS.0,
            load,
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

unsafe fn wrap_words<A: Installed + BufferAdapter<W>, W: Word>(request: &Request) {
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

unsafe extern "C" fn load(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: as for `span`.
    let word = unsafe {
        let Handle(held) = &mut *request.handle();
        (held.methods.load)(&mut held.storage, request.index)
    };
    outcome.value = word.unwrap_or(0);
    word.map_or(CANNOT_LOAD, |_| OK)
}
