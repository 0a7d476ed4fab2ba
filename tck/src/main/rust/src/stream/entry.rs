//! The C functions that the kit calls, and their table.
//!
//! Each is sound only as the firmware interface lets the kit call it: with memory that nothing
//! else refers to, a free slot for a start, and a started one for the rest.

use super::abi::{memory, port, Outcome, Request};
use super::{handle::Stream, memory::Sealed, Handle, Kind, StreamAdapter};
use crate::abi::{by_word, every_word, only_if, refuse, OK};
use crate::{slots::Slots, table::Installed, transfer::Operation, Ownership, Refused, Word};

const PROFILE: u32 = 6;

type Function = crate::abi::Function<Request, Outcome>;

every_word!(StreamAdapter);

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
    fences: u32,
}

impl Table {
    /// Returns the table of an adapter.
    pub const fn of<A: EveryWord>() -> Self {
        let declared = declaration::<A>();
        let pairs: &'static [_] = &const { declaration::<A>().wide_pairs() };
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
            pairs: pairs.as_ptr(),
            start_double_buffer: only_if(declared.does(Kind::DoubleBuffer), double_buffer::<A>),
            start_duplex: only_if(declared.does(Kind::Duplex), duplex::<A>),
            queue,
            swap,
            is_done: only_if(declared.offers(Operation::IsDone), is_done),
            wait,
            abort: only_if(declared.offers(Operation::Abort), abort),
            close,
            fences: declared.fences,
        }
    }
}

const fn owns<A: StreamAdapter<W>, W: Word>() -> bool {
    A::Buffer::OWNS
}

static STARTED: Slots<Stream> = Slots::empty();

unsafe fn keep<B>(request: &Request, result: Result<Handle<B>, Refused>) -> u32 {
    result.map_or_else(refuse, |handle| {
        // SAFETY: the slot is free.
        unsafe { STARTED.put(request.slot, handle.0) };
        OK
    })
}

unsafe extern "C" fn double_buffer<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // Asking the declaration lets the compiler leave out the words that the HAL does not have.
    let sizes = <A as StreamAdapter<u8>>::DECLARATION.word_sizes;
    // SAFETY: the word has the request's size.
    by_word!(request.word_size & sizes, W => unsafe { double_buffer_of::<A, W>(request) })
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
        let stream = STARTED.get(request.slot);
        (stream.methods.queue)(&mut stream.storage, request);
    }
    OK
}

unsafe extern "C" fn swap(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: as for `queue`.
    unsafe {
        let stream = STARTED.get(request.slot);
        (stream.methods.swap)(&mut stream.storage, outcome);
    }
    OK
}

unsafe extern "C" fn is_done(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: as for `queue`.
    unsafe {
        let stream = STARTED.get(request.slot);
        (stream.methods.is_done)(&mut stream.storage).into()
    }
}

unsafe extern "C" fn wait(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: as for `queue`, and nothing uses the spent handle.
    unsafe {
        let stream = STARTED.give_up(request.slot);
        (stream.methods.wait)(&mut stream.storage, outcome);
    }
    OK
}

unsafe extern "C" fn abort(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: as for `wait`.
    unsafe {
        let stream = STARTED.give_up(request.slot);
        (stream.methods.abort)(&mut stream.storage, outcome);
    }
    OK
}

unsafe extern "C" fn close(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the slot was started, and nothing uses the dropped handle.
    unsafe { core::ptr::drop_in_place(STARTED.give_up(request.slot)) };
    OK
}
