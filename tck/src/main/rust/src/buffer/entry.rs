//! The C functions that the kit calls, and their table.

use super::abi::{Function, Head, Outcome, Request};
use super::{BufferAdapter, Load};
use crate::abi::{by_word, every_word, OK};

const PROFILE: u32 = 2;
const CANNOT_LOAD: u32 = 1;

every_word!(BufferAdapter);

/// The profile's table.
#[repr(C)]
pub struct Table {
    head: Head,
    invalid_elements: u32,
    load: Function,
}

impl Table {
    /// Returns the table of an adapter.
    pub const fn of<A: EveryWord>() -> Self {
        Self {
            head: Head::of::<Self, Load>(PROFILE, declaration::<A>(), wrap::<A>),
            invalid_elements: <A as BufferAdapter<u8>>::ELEMENTS.0
                | <A as BufferAdapter<u16>>::ELEMENTS.0
                | <A as BufferAdapter<u32>>::ELEMENTS.0,
            load,
        }
    }
}

unsafe extern "C" fn wrap<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the word has the request's size.
    by_word!(request.word_size, W => unsafe {
        request.wrap::<A, W, _>(BufferAdapter::wrap_owned, BufferAdapter::wrap_static)
    })
}

unsafe extern "C" fn load(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the home holds a handle, whose methods are those of the stored type.
    let word = unsafe {
        let held = request.held::<Load>();
        (held.methods.more)(&mut held.storage, request.index)
    };
    outcome.value = word.unwrap_or(0);
    word.map_or(CANNOT_LOAD, |_| OK)
}
