//! The C functions that the kit calls, and their table. None is called after a buffer was lost.

use super::{Cutting, Policy, Range, SliceAdapter};
use crate::abi::{by_word, every_word, OK};
use crate::buffer::abi::{Function, Head, Outcome, Request};

const PROFILE: u32 = 3;

every_word!(SliceAdapter);

/// The profile's table.
#[repr(C)]
pub struct Table {
    head: Head,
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
        let declared = declaration::<A>();
        Self {
            head: Head::of::<Self, Cutting>(PROFILE, declared.buffers, wrap::<A>),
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
    // SAFETY: the word has the request's size.
    by_word!(request.word_size, W => unsafe {
        request.wrap::<A, W, _>(SliceAdapter::wrap_owned, SliceAdapter::wrap_static)
    })
}

unsafe extern "C" fn cut(request: &Request, _: &mut Outcome) -> u32 {
    let range = Range::new(request.form, request.start, request.end);
    // SAFETY: the home holds a handle, whose methods are those of the stored type.
    unsafe {
        let held = request.held::<Cutting>();
        (held.methods.more.cut)(&mut held.storage, Policy::of(request.policy), range) as u32
    }
}

unsafe extern "C" fn unwrap(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: as for `cut`.
    unsafe {
        let held = request.held::<Cutting>();
        (held.methods.more.unwrap)(&mut held.storage);
    }
    OK
}
