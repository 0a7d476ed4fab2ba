//! The probe for compiler barriers.
//!
//! A compiler barrier leaves no instruction, so it shows only in what the compiler does to a
//! caller. The probe is such a caller: it fills buffers of one word, starts, waits, loads the
//! destination and fills the source again, all in one function.

use core::mem::{self, ManuallyDrop};
use core::{hint::black_box, slice};

use super::abi::{Outcome, Request};
use super::entry::{guarded, EveryWord};
use super::{Completion, Handle, Returned, Route, TransferAdapter};
use crate::abi::{by_word, refuse, OK};
use crate::{Buffer, Ownership, Refused, Span, Word};

// Each fills a word. The kit knows them too.
const EARLIER: u8 = 0x1E;
const SENT: u8 = 0x2D;
const LATER: u8 = 0x4B;
const PRESET: u8 = 0x78;

/// Exports the probe if the profile is `transfer`.
#[doc(hidden)]
#[macro_export]
macro_rules! __probe {
    (transfer, $adapter:ty) => {
        #[unsafe(export_name = "dma_tck_probe")]
        unsafe extern "C" fn __probe(request: *const (), outcome: *mut ()) -> u32 {
            // SAFETY: only the kit calls this.
            unsafe { $crate::__private::probe::<$adapter>(request, outcome) }
        }
    };
    ($other:ident, $adapter:ty) => {};
}

/// Runs the transfer that the request asks for, on buffers of its own.
///
/// # Safety
///
/// The arguments are the kit's, and no other transfer is under way.
pub unsafe fn probe<A: EveryWord>(request: *const (), outcome: *mut ()) -> u32 {
    // SAFETY: the caller's promise.
    let (request, outcome) = unsafe { (&*request.cast::<Request>(), &mut *outcome.cast()) };
    // The critical section is a barrier of this crate's, so it stays outside the caller.
    guarded::<A, _>(|| by_word!(request.word_size, W => by_route::<A, W>(A::home().adapter(), request, outcome)))
        .map_or_else(refuse, |()| OK)
}

/// Each arm is a copy of the caller, in which the route is a constant.
#[inline(always)]
fn by_route<A: TransferAdapter<W>, W: Word>(
    adapter: &'static A,
    request: &Request,
    outcome: &mut Outcome,
) -> Result<(), Refused> {
    use Route::{MemoryToMemory, MemoryToPort, PortToMemory};
    match request.route(|side| side.buffer) {
        MemoryToMemory(from, to) => {
            by_ownership(adapter, request, MemoryToMemory(from, to), outcome)
        }
        MemoryToPort(from, to) => by_ownership(adapter, request, MemoryToPort(from, to), outcome),
        PortToMemory(from, to) => by_ownership(adapter, request, PortToMemory(from, to), outcome),
    }
}

/// `ids` is the route with the kit's ids of owned memory in the place of buffers.
#[inline(always)]
fn by_ownership<A: TransferAdapter<W>, W: Word>(
    adapter: &'static A,
    request: &Request,
    ids: Route<u32>,
    outcome: &mut Outcome,
) -> Result<(), Refused> {
    let held = |way| A::DECLARATION.holds(way) && request.ownership == way as u32;
    let channel = request.channel as u8;
    // The compiler knows most about a local, but no caller could give one to a HAL that keeps it.
    macro_rules! caller {
        ($words:expr, $buffer:expr, $route:ident => $transfer:expr) => {{
            let (from, to): (*mut W, *mut W) = $words;
            // SAFETY: each points to a word that only the transfer uses besides, until it has ended.
            unsafe {
                from.write_volatile(word(EARLIER));
                *from = word(SENT);
                *to = word(PRESET);
                let $route = on_words(ids, from, to, $buffer);
                let result = $transfer;
                let loaded = *to;
                *from = word(LATER);
                report(outcome, black_box(from), to, loaded);
                result
            }
        }};
    }
    let plain = |words, _| words;
    let (mut from, mut to) = (word::<W>(0), word::<W>(0));
    if held(Ownership::Owned) {
        caller!(statics(), Buffer::new, route => finish::<A, W>(adapter.start_owned(channel, route), request))
    } else if held(Ownership::Static) {
        caller!(statics(), plain, route => finish::<A, W>(adapter.start_static(channel, route), request))
    } else if held(Ownership::Borrowed) {
        caller!((&raw mut from, &raw mut to), plain, route => finish::<A, W>(adapter.start_borrowed(channel, route), request))
    } else if held(Ownership::Scoped) {
        caller!((&raw mut from, &raw mut to), plain, route => adapter.run_scoped(channel, route, || Ok(())))
    } else {
        Err(Refused("it does not declare that ownership"))
    }
}

#[inline(always)]
fn word<W: Word>(byte: u8) -> W {
    // SAFETY: a word is an integer of at most four bytes.
    unsafe { mem::transmute_copy(&[byte; 4]) }
}

/// Returns a source and a destination that are just one word long, which the compiler can use.
#[inline(always)]
fn statics<W: Word>() -> (*mut W, *mut W) {
    by_word!(size_of::<W>(), Same => {
        static mut FROM: Same = 0;
        static mut TO: Same = 0;
        ((&raw mut FROM).cast(), (&raw mut TO).cast())
    })
}

/// # Safety
///
/// Each pointer is to a word that nothing else uses until the transfer has ended.
#[inline(always)]
unsafe fn on_words<W: Word, B>(
    ids: Route<u32>,
    from: *mut W,
    to: *mut W,
    buffer: impl Fn(&'static mut [W], u32) -> B,
) -> Route<B> {
    // SAFETY: the caller's promise.
    let on = |word, id| buffer(unsafe { slice::from_raw_parts_mut(word, 1) }, id);
    match ids {
        Route::MemoryToMemory(first, second) => {
            Route::MemoryToMemory(on(from, first), on(to, second))
        }
        Route::MemoryToPort(id, port) => Route::MemoryToPort(on(from, id), port),
        Route::PortToMemory(port, id) => Route::PortToMemory(port, on(to, id)),
    }
}

/// Waits for a transfer. A future is polled without a pause, as `Future` allows.
#[inline(always)]
fn finish<A: TransferAdapter<W>, W: Word>(
    started: Result<Handle<'_>, Refused>,
    given: &Request,
) -> Result<(), Refused> {
    let mut handle = ManuallyDrop::new(started?);
    // SAFETY: a request is all numbers. This one names no memory, so the handle loads from none.
    let mut request: Request = unsafe { mem::zeroed() };
    request.slot = given.slot;
    while A::DECLARATION.completion == Completion::Future as u32 && !handle.is_done(&request) {}
    // SAFETY: the handle is neither used nor dropped afterwards.
    unsafe { handle.wait(&request, &mut { Outcome::EMPTY }) };
    Ok(())
}

#[inline(always)]
fn report<W: Word>(outcome: &mut Outcome, from: *mut W, to: *mut W, loaded: W) {
    let mut words = Returned::new((), ());
    words.source = Some(Span::from((from, 1)));
    words.destination = Some(Span::from((to, 1)));
    outcome.give_back(&words);
    outcome.destination_edges[0] = loaded.into();
}
