//! The C functions that the kit calls, and their table.
//!
//! Each is sound only as the firmware interface lets the kit call it: with memory that nothing
//! else refers to, a free slot for a start, and a started one for the rest.

use core::{ptr, sync::atomic::Ordering};

use super::abi::{Outcome, Request, Side, FINAL_PROGRESS};
use super::declaration::Limits;
use super::{Feature, Handle, Operation, TransferAdapter};
use crate::abi::{self, by_word, every_word, only_if, refuse, OK};
use crate::interrupt::{masked, Handler};
use crate::{host, slots::Slots, Buffer, Irq, Ownership, Refused, Word};

const PROFILE: u32 = 1;
const TYPED_WORDS: u32 = 1;
const STORES_EDGES: u32 = 2;
const ERROR_REPORTS: u32 = 4;

/// The features that are flags, with the same bits. The others are functions.
const FLAGGED: u32 =
    Feature::OwnChannels as u32 | Feature::NoWait as u32 | Feature::LateStop as u32;

type Function = abi::Function<Request, Outcome>;

every_word!(TransferAdapter);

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
    on_forget: Function,
    limits: Limits,
    claim: Option<extern "C" fn(u32) -> u32>,
    release: Option<extern "C" fn(u32)>,
    progress: Option<Function>,
}

impl Table {
    /// Returns the table of an adapter.
    pub const fn of<A: EveryWord>() -> Self {
        let declared = declaration::<A>();
        Self {
            size: size_of::<Self>(),
            profile: PROFILE,
            ownerships: declared.ownerships,
            fences: declared.fences,
            unequal_lengths: declared.unequal_lengths,
            flags: TYPED_WORDS
                | STORES_EDGES
                | (declared.features & FLAGGED)
                | if declared.error_reports {
                    ERROR_REPORTS
                } else {
                    0
                },
            start: start::<A>,
            run_scoped: begin::<A>,
            is_done: only_if(declared.offers(Operation::IsDone), is_done::<A>),
            wait: wait::<A>,
            abort: only_if(
                declared.offers(Operation::Abort),
                if declared.has(Feature::LateStop) {
                    stop::<A>
                } else {
                    abort::<A>
                },
            ),
            close: close::<A>,
            completion: declared.completion,
            handlers: [dma_irq_0::<A>, dma_irq_1::<A>],
            on_forget: forget::<A>,
            limits: declared.limits,
            claim: only_if(declared.has(Feature::Claim), claim::<A>),
            release: only_if(declared.has(Feature::Release), release::<A>),
            progress: only_if(declared.has(Feature::Progress), progress::<A>),
        }
    }
}

static STARTED: Slots<Handle<'static>> = Slots::empty();

/// Keeps the handler away from the slots while `code` uses them.
#[inline(always)]
pub(super) fn guarded<A: EveryWord, R>(code: impl FnOnce() -> R) -> R {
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
        masked(|| {
            for slot in 0..abi::SLOTS {
                // SAFETY: every other use of the slots is in a critical section too.
                if let Some(handle) = unsafe { STARTED.find(slot) } {
                    handle.on_interrupt(irq);
                }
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
    // SAFETY: the word has the request's size.
    by_word!(request.word_size, W => unsafe { begin_words::<A, W>(adapter, request, outcome) })
        .map_or_else(refuse, |()| OK)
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
    unsafe { STARTED.put(request.slot, handle) };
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
    guarded::<A, _>(|| unsafe { STARTED.get(request.slot) }.is_done(request).into())
}

unsafe extern "C" fn wait<A: EveryWord>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the slot was started, and nothing uses the spent handle.
    guarded::<A, _>(|| unsafe {
        STARTED.give_up(request.slot).wait(request, outcome);
    });
    OK
}

unsafe extern "C" fn abort<A: EveryWord>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the slot was started, and nothing uses the spent handle.
    guarded::<A, _>(|| unsafe {
        STARTED.give_up(request.slot).abort(outcome);
    });
    OK
}

unsafe extern "C" fn stop<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the slot was started.
    guarded::<A, _>(|| unsafe { STARTED.get(request.slot) }.stop());
    OK
}

unsafe extern "C" fn progress<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: nothing else uses the slot.
    guarded::<A, _>(|| match unsafe { STARTED.find(request.slot) } {
        Some(handle) => handle.progress(),
        None => FINAL_PROGRESS.load(Ordering::Relaxed),
    }) as u32
}

extern "C" fn claim<A: EveryWord>(wanted: u32) -> u32 {
    TransferAdapter::<u8>::claim(A::home().adapter(), wanted as u8).into()
}

extern "C" fn release<A: EveryWord>(channel: u32) {
    TransferAdapter::<u8>::release(A::home().adapter(), channel as u8);
}

unsafe extern "C" fn close<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the slot was started, and nothing uses the dropped handle.
    guarded::<A, _>(|| unsafe { ptr::drop_in_place(STARTED.give_up(request.slot)) });
    OK
}

unsafe extern "C" fn forget<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    guarded::<A, _>(|| {
        // SAFETY: the slot was started.
        if !unsafe { STARTED.give_up(request.slot) }.is_spent() {
            let (adapter, channel) = (A::home().adapter(), request.channel as u8);
            by_word!(request.word_size, W => TransferAdapter::<W>::on_forget(adapter, channel));
        }
    });
    OK
}
