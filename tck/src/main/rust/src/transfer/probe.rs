//! The probe for compiler barriers.
//!
//! A compiler barrier leaves no instruction, so it shows only in what the compiler does to a
//! caller. The probe is such a caller: it fills buffers of one word, starts, waits, loads the
//! destination and fills the source again, all in one function.

use core::mem::{self, ManuallyDrop};
use core::{hint::black_box, slice};

use super::abi::{Outcome, Request};
use super::entry::{guarded, EveryWord};
use super::{Handle, Returned, Route, TransferAdapter};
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
    let adapter = A::home().adapter();
    // The critical section is a barrier of this crate's, so it stays outside the caller.
    guarded::<A, _>(
        || by_word!(request.word_size, W => by_route::<A, W>(adapter, request, outcome)),
    )
    .map_or_else(refuse, |()| OK)
}

fn by_route<A: TransferAdapter<W>, W: Word>(
    adapter: &'static A,
    request: &Request,
    outcome: &mut Outcome,
) -> Result<(), Refused> {
    match request.route(|_| ()) {
        Route::MemoryToMemory(..) => by_ownership::<A, W, true, true>(adapter, request, outcome),
        Route::MemoryToPort(..) => by_ownership::<A, W, true, false>(adapter, request, outcome),
        Route::PortToMemory(..) => by_ownership::<A, W, false, true>(adapter, request, outcome),
    }
}

fn by_ownership<A: TransferAdapter<W>, W: Word, const READS: bool, const WRITES: bool>(
    adapter: &'static A,
    request: &Request,
    outcome: &mut Outcome,
) -> Result<(), Refused> {
    let held = |way| A::DECLARATION.holds(way) && request.ownership == way as u32;
    let plain = |words, _| words;
    if held(Ownership::Owned) {
        A::call::<READS, WRITES, _>(request, outcome, Buffer::new, |channel, route| {
            adapter.start_owned(channel, route).map(wait)
        })
    } else if held(Ownership::Static) {
        A::call::<READS, WRITES, _>(request, outcome, plain, |channel, route| {
            adapter.start_static(channel, route).map(wait)
        })
    } else if held(Ownership::Borrowed) {
        A::call::<READS, WRITES, _>(request, outcome, plain, |channel, route| {
            adapter.start_borrowed(channel, route).map(wait)
        })
    } else if held(Ownership::Scoped) {
        A::call::<READS, WRITES, _>(request, outcome, plain, |channel, route| {
            adapter.run_scoped(channel, route, || Ok(()))
        })
    } else {
        Err(Refused("it does not declare that ownership"))
    }
}

/// A method of the adapter's type, so that it is compiled in one unit with the adapter's own.
trait Caller<W: Word>: TransferAdapter<W> {
    /// The buffers are locals. For a HAL that keeps its buffers they stand for new boxes, of which
    /// the compiler knows as much.
    #[inline(never)]
    fn call<const READS: bool, const WRITES: bool, B>(
        request: &Request,
        outcome: &mut Outcome,
        buffer: impl Fn(&'static mut [W], u32) -> B,
        transfer: impl Fn(u8, Route<B>) -> Result<(), Refused>,
    ) -> Result<(), Refused> {
        // With a constant, an adapter that has a type for each channel returns one known handle.
        // But to LLVM a register at a constant address may be any buffer of four bytes.
        let channel = match Self::DECLARATION.first_channel() {
            Some(first) if size_of::<W>() < 4 => first,
            _ => request.channel as u8,
        };
        let mut result = Ok(());
        // Nothing forces a callee inline, but the compiler inlines more in what seems a hot loop.
        for _ in 0..black_box(1) {
            for _ in 0..black_box(1) {
                let (mut source, mut destination) = (word::<W>(0), word::<W>(0));
                let (from, to) = (&raw mut source, &raw mut destination);
                // SAFETY: the transfer ends before either word is used again, or dies.
                unsafe {
                    from.write_volatile(word(EARLIER));
                    *from = word(SENT);
                    *to = word(PRESET);
                    let on = |word, id| buffer(slice::from_raw_parts_mut(word, 1), id);
                    let route = match (request.route(|side| side.buffer), READS, WRITES) {
                        (Route::MemoryToMemory(a, b), true, true) => {
                            Route::MemoryToMemory(on(from, a), on(to, b))
                        }
                        (Route::MemoryToPort(id, port), true, false) => {
                            Route::MemoryToPort(on(from, id), port)
                        }
                        (Route::PortToMemory(port, id), false, true) => {
                            Route::PortToMemory(port, on(to, id))
                        }
                        _ => return Err(Refused("this caller has another route")),
                    };
                    result = transfer(channel, route);
                    let loaded = *to;
                    *from = word(LATER);
                    report(outcome, black_box(from), to, loaded);
                }
            }
        }
        result
    }
}

impl<A: TransferAdapter<W>, W: Word> Caller<W> for A {}

#[inline(always)]
fn word<W: Word>(byte: u8) -> W {
    // SAFETY: a word is an integer of at most four bytes.
    unsafe { mem::transmute_copy(&[byte; 4]) }
}

#[inline(always)]
fn wait(handle: Handle<'_>) {
    let handle = ManuallyDrop::new(handle);
    // Taken apart, the handle lets the compiler see which method this is while it still inlines.
    let (wait, mut storage) = (handle.0.methods.bare_wait, handle.0.storage);
    // SAFETY: the method is that of the stored type, which is neither used nor dropped afterwards.
    unsafe { wait(&mut storage) }
}

#[inline(always)]
fn report<W: Word>(outcome: &mut Outcome, from: *mut W, to: *mut W, loaded: W) {
    let mut words = Returned::new((), ());
    words.source = Some(Span::from((from, 1)));
    words.destination = Some(Span::from((to, 1)));
    outcome.give_back(&words);
    outcome.destination_edges[0] = loaded.into();
}
