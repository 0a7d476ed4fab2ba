//! The C functions that the kit calls, and their table.
//!
//! Each is sound only as the firmware interface lets the kit call it: with memory that nothing
//! else refers to, a free slot for a start, and a started one for the rest.

use core::mem::size_of;

use super::{
    abi::{memory, port, Held, Outcome, Request},
    handle::Stream,
    Handle, Kind, StreamAdapter,
};
use crate::transfer::{Operation, Ownership};
use crate::{host, table::Installed, Refused, Word};

const PROFILE: u32 = 6;

const OK: u32 = 0;
const REFUSED: u32 = 1;

type Function = unsafe extern "C" fn(&Request, &mut Outcome) -> u32;

/// An adapter for all three words.
pub trait EveryWord:
    Installed + StreamAdapter<u8> + StreamAdapter<u16> + StreamAdapter<u32>
{
}

impl<A> EveryWord for A where
    A: Installed + StreamAdapter<u8> + StreamAdapter<u16> + StreamAdapter<u32>
{
}

/// The profile's table.
#[repr(C)]
pub struct Table {
    size: usize,
    profile: u32,
    ownership: u32,
    word_sizes: u32,
    pair_count: usize,
    pairs: *const [u32; 2],
    start_double_buffer: Option<Function>,
    start_duplex: Option<Function>,
    queue: Function,
    swap: Function,
    is_done: Option<Function>,
    wait: Function,
    abort: Option<Function>,
    close: Function,
}

impl Table {
    /// Returns the table of an adapter.
    pub const fn of<A: EveryWord>() -> Self {
        let declared = <A as StreamAdapter<u8>>::DECLARATION;
        let owned = matches!(declared.ownership, Ownership::Owned);
        assert!(
            owned == owns::<A, u8>() && owned == owns::<A, u16>() && owned == owns::<A, u32>(),
            "type Buffer must be dma_tck::Buffer if, and only if, the ownership is Owned"
        );
        Self {
            size: size_of::<Self>(),
            profile: PROFILE,
            ownership: declared.ownership as u32,
            word_sizes: declared.word_sizes,
            pair_count: declared.pairs.len(),
            pairs: declared.pairs.as_ptr(),
            start_double_buffer: only_if(declared.does(Kind::DoubleBuffer), double_buffer::<A>),
            start_duplex: only_if(declared.does(Kind::Duplex), duplex::<A>),
            queue,
            swap,
            is_done: only_if(declared.offers(Operation::IsDone), is_done),
            wait,
            abort: only_if(declared.offers(Operation::Abort), abort),
            close,
        }
    }
}

const fn owns<A: StreamAdapter<W>, W: Word>() -> bool {
    A::Buffer::OWNS
}

const fn only_if(offered: bool, function: Function) -> Option<Function> {
    if offered {
        Some(function)
    } else {
        None
    }
}

/// The started streams. One is forgotten by staying here for ever.
static mut SLOTS: [Option<Stream>; 8] = [const { None }; 8];

#[inline]
fn slot(request: &Request) -> *mut Option<Stream> {
    // SAFETY: this makes no reference, and the index is checked.
    unsafe { &raw mut SLOTS[request.slot] }
}

#[inline]
unsafe fn started<'a>(request: &Request) -> &'a mut Stream {
    // SAFETY: the kit makes one call at a time about each slot.
    match unsafe { &mut *slot(request) } {
        Some(stream) => stream,
        None => host::fault("it has no such stream"),
    }
}

unsafe fn keep<B>(request: &Request, result: Result<Handle<B>, Refused>) -> u32 {
    match result {
        Ok(handle) => {
            // SAFETY: the slot is free.
            unsafe { slot(request).write(Some(handle.0)) };
            OK
        }
        Err(Refused(reason)) => {
            host::say(reason);
            REFUSED
        }
    }
}

unsafe extern "C" fn double_buffer<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // Asking the declaration lets the compiler leave out the words that the HAL does not have.
    let sizes = <A as StreamAdapter<u8>>::DECLARATION.word_sizes;
    // SAFETY: each word has the request's size.
    unsafe {
        match request.word_size & sizes {
            1 => double_buffer_of::<A, u8>(request),
            2 => double_buffer_of::<A, u16>(request),
            4 => double_buffer_of::<A, u32>(request),
            _ => host::fault("it was called with a word size that it does not declare"),
        }
    }
}

unsafe fn double_buffer_of<A: Installed + StreamAdapter<W>, W: Word>(request: &Request) -> u32 {
    let adapter = A::home().adapter();
    // SAFETY: the buffer is new and of `W` words, and the slot is free.
    unsafe {
        let result = adapter.start_double_buffer(request.channels(), request.flow());
        keep(request, result)
    }
}

unsafe extern "C" fn duplex<A: Installed + StreamAdapter<u8>>(
    request: &Request,
    _: &mut Outcome,
) -> u32 {
    // SAFETY: the buffers are new and of bytes, and the slot is free.
    unsafe {
        let result = A::home().adapter().start_duplex(
            request.channels(),
            memory(&request.source),
            port(&request.transmit),
            port(&request.receive),
            memory(&request.destination),
        );
        keep(request, result)
    }
}

unsafe extern "C" fn queue(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the slot was started, and the methods are those of the stored type.
    unsafe {
        let stream = started(request);
        (stream.methods.queue)(&mut stream.storage, request);
    }
    OK
}

unsafe extern "C" fn swap(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: as for `queue`.
    unsafe {
        let stream = started(request);
        (stream.methods.swap)(&mut stream.storage, outcome);
    }
    OK
}

unsafe extern "C" fn is_done(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: as for `queue`.
    unsafe {
        let stream = started(request);
        (stream.methods.is_done)(&mut stream.storage).into()
    }
}

unsafe extern "C" fn wait(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: as for `queue`, and the spent handle is overwritten without a drop.
    unsafe {
        let stream = started(request);
        (stream.methods.wait)(&mut stream.storage, outcome);
        slot(request).write(None);
    }
    OK
}

unsafe extern "C" fn abort(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: as for `wait`.
    unsafe {
        let stream = started(request);
        (stream.methods.abort)(&mut stream.storage, outcome);
        slot(request).write(None);
    }
    OK
}

unsafe extern "C" fn close(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the slot is ours for this call. Assigning to it drops the stream.
    unsafe { *slot(request) = None };
    OK
}
