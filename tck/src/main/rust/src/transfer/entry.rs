//! The C functions that the kit calls, and their table.
//!
//! Each is sound only as the firmware interface lets the kit call it: with memory that nothing
//! else refers to, a free slot for a start, and a started one for the rest.

use core::mem::size_of;

use super::{
    abi::{Outcome, Request, Side},
    Handle, Operation, Ownership, TransferAdapter,
};
use crate::interrupt::{masked, Handler};
use crate::{host, table::Installed, Buffer, Irq, Refused, Word};

const PROFILE: u32 = 1;
const TYPED_WORDS: u32 = 1;
const STORES_EDGES: u32 = 2;
const ERROR_REPORTS: u32 = 4;

const OK: u32 = 0;
const REFUSED: u32 = 1;

type Function = unsafe extern "C" fn(&Request, &mut Outcome) -> u32;

/// An adapter for all three words.
pub trait EveryWord:
    Installed + TransferAdapter<u8> + TransferAdapter<u16> + TransferAdapter<u32>
{
}

impl<A> EveryWord for A where
    A: Installed + TransferAdapter<u8> + TransferAdapter<u16> + TransferAdapter<u32>
{
}

/// The profile's table.
#[repr(C)]
pub struct Table {
    size: usize,
    profile: u32,
    ownerships: u32,
    fences: u32,
    unequal_lengths: u32,
    flags: u32,
    start: Function,
    run_scoped: Function,
    is_done: Option<Function>,
    wait: Function,
    abort: Option<Function>,
    close: Function,
    completion: u32,
    handlers: [Handler; 2],
}

impl Table {
    /// Returns the table of an adapter.
    pub const fn of<A: EveryWord>() -> Self {
        let declared = <A as TransferAdapter<u8>>::DECLARATION;
        assert!(
            declared.same_as(&<A as TransferAdapter<u16>>::DECLARATION)
                && declared.same_as(&<A as TransferAdapter<u32>>::DECLARATION),
            "DECLARATION must be the same for u8, u16 and u32"
        );
        Self {
            size: size_of::<Self>(),
            profile: PROFILE,
            ownerships: declared.ownerships,
            fences: declared.fences,
            unequal_lengths: declared.unequal_lengths,
            flags: TYPED_WORDS
                | STORES_EDGES
                | if declared.error_reports {
                    ERROR_REPORTS
                } else {
                    0
                },
            start: start::<A>,
            run_scoped: begin::<A>,
            is_done: only_if(declared.offers(Operation::IsDone), is_done::<A>),
            wait: wait::<A>,
            abort: only_if(declared.offers(Operation::Abort), abort::<A>),
            close: close::<A>,
            completion: declared.completion,
            handlers: [dma_irq_0::<A>, dma_irq_1::<A>],
        }
    }
}

const fn only_if(offered: bool, function: Function) -> Option<Function> {
    if offered {
        Some(function)
    } else {
        None
    }
}

/// The started transfers. One is forgotten by staying here for ever.
static mut SLOTS: [Option<Handle<'static>>; 8] = [const { None }; 8];

#[inline]
fn slot(request: &Request) -> *mut Option<Handle<'static>> {
    // SAFETY: this makes no reference, and the index is checked.
    unsafe { &raw mut SLOTS[request.slot] }
}

#[inline]
unsafe fn started<'a>(request: &Request) -> &'a mut Handle<'static> {
    // SAFETY: the kit makes one call at a time about each slot.
    match unsafe { &mut *slot(request) } {
        Some(handle) => handle,
        None => host::fault("it has no such transfer"),
    }
}

/// Keeps the handler away from the slots while `code` uses them.
#[inline(always)]
fn guarded<A: EveryWord, R>(code: impl FnOnce() -> R) -> R {
    if <A as TransferAdapter<u8>>::DECLARATION.shared {
        masked(code)
    } else {
        code()
    }
}

unsafe extern "C" fn dma_irq_0<A: EveryWord>() {
    handle::<A>(Irq::Dma0);
}

unsafe extern "C" fn dma_irq_1<A: EveryWord>() {
    handle::<A>(Irq::Dma1);
}

fn handle<A: EveryWord>(irq: Irq) {
    if <A as TransferAdapter<u8>>::DECLARATION.shared {
        let slots = &raw mut SLOTS;
        masked(|| {
            // SAFETY: every other use of the slots is in a critical section too.
            for handle in unsafe { &mut *slots }.iter_mut().flatten() {
                handle.on_interrupt(irq);
            }
        });
    }
    A::home().adapter().on_interrupt(irq);
}

unsafe extern "C" fn start<A: EveryWord>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the slot is free.
    guarded::<A, _>(|| unsafe { begin::<A>(request, outcome) })
}

unsafe extern "C" fn begin<A: EveryWord>(request: &Request, outcome: &mut Outcome) -> u32 {
    let adapter = A::home().adapter();
    // SAFETY: each word has the request's size.
    let result = unsafe {
        match request.word_size {
            1 => begin_words::<A, u8>(adapter, request, outcome),
            2 => begin_words::<A, u16>(adapter, request, outcome),
            4 => begin_words::<A, u32>(adapter, request, outcome),
            _ => Err(Refused("no word has that size")),
        }
    };
    match result {
        Ok(()) => OK,
        Err(Refused(reason)) => {
            host::say(reason);
            REFUSED
        }
    }
}

/// Touches the buffers in the function that calls the adapter, where only the HAL's own fences
/// keep the compiler from moving the accesses across the transfer.
unsafe fn begin_words<A: TransferAdapter<W>, W: Word>(
    adapter: &'static A,
    request: &Request,
    outcome: &mut Outcome,
) -> Result<(), Refused> {
    let channel = request.channel as u8;
    // Asking the declaration lets the compiler leave out the ways that the HAL does not have.
    let held = |way| A::DECLARATION.holds(way) && request.ownership == way as u32;
    // SAFETY: the kit lends this memory on the terms of the request's ownership.
    let words = |side: &Side| unsafe { side.words::<W>() };

    // SAFETY: the source is still ours.
    unsafe { request.store_edges::<W>() };
    let handle = if held(Ownership::Owned) {
        let route = request.route(|side| Buffer::new(words(side), side.buffer));
        adapter.start_owned(channel, route)?
    } else if held(Ownership::Static) {
        adapter.start_static(channel, request.route(words))?
    } else if held(Ownership::Borrowed) {
        adapter.start_borrowed(channel, request.route(words))?
    } else if held(Ownership::Scoped) {
        adapter.run_scoped(channel, request.route(words), meanwhile)?;
        // SAFETY: the borrow has ended.
        unsafe { outcome.load_edges(request) };
        return Ok(());
    } else {
        host::fault("it was called with an ownership that it does not declare")
    };
    // SAFETY: the slot is free.
    unsafe { slot(request).write(Some(handle)) };
    Ok(())
}

#[inline]
fn meanwhile() -> Result<(), Refused> {
    host::meanwhile()
        .then_some(())
        .ok_or(Refused("the caller's code failed"))
}

unsafe extern "C" fn is_done<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the slot was started.
    guarded::<A, _>(|| unsafe { started(request) }.is_done(request).into())
}

unsafe extern "C" fn wait<A: EveryWord>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the slot was started, and the spent handle is overwritten without a drop.
    guarded::<A, _>(|| unsafe {
        started(request).wait(request, outcome);
        slot(request).write(None);
    });
    OK
}

unsafe extern "C" fn abort<A: EveryWord>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the slot was started, and the spent handle is overwritten without a drop.
    guarded::<A, _>(|| unsafe {
        started(request).abort(outcome);
        slot(request).write(None);
    });
    OK
}

unsafe extern "C" fn close<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the slot is ours for this call. Assigning to it drops the handle.
    guarded::<A, _>(|| unsafe { *slot(request) = None });
    OK
}
