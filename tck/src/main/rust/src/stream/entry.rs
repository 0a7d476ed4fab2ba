//! The C functions that the kit calls, and their table.
//!
//! Each is sound only as the firmware interface lets the kit call it: with memory that nothing
//! else refers to, a free slot for a start, and a started one for the rest.

use core::sync::atomic::{compiler_fence, Ordering::SeqCst};

use super::abi::{memory, port, Outcome, Request};
use super::declaration::Limits;
use super::{handle::Stream, memory::Sealed, Handle, Kind, StreamAdapter};
use crate::abi::{by_word, every_word, only_if, refuse, OK, SLOTS};
use crate::interrupt::{masked, Handler};
use crate::{slots::Slots, table::Installed, transfer::Operation, Irq, Ownership, Refused, Word};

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
    handlers: [Handler; 2],
    limits: Limits,
    start_ring: Option<Function>,
    read_ring: Function,
    stop_ring: Function,
    start_samples: Option<Function>,
    copy_samples: Option<Function>,
    flush_samples: Option<Function>,
    has_lost: Option<Function>,
    stop_samples: Option<Function>,
    block_words: u32,
    fifo: usize,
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
            queue: queue::<A>,
            swap: swap::<A>,
            is_done: only_if(declared.offers(Operation::IsDone), is_done::<A>),
            wait: wait::<A>,
            abort: only_if(declared.offers(Operation::Abort), abort::<A>),
            close: close::<A>,
            fences: declared.fences,
            handlers: [handler::<A, 0>, handler::<A, 1>],
            limits: declared.limits,
            start_ring: only_if(declared.does(Kind::Ring), ring::<A>),
            read_ring: read_ring::<A>,
            stop_ring: abort::<A>,
            start_samples: None,
            copy_samples: None,
            flush_samples: None,
            has_lost: None,
            stop_samples: None,
            block_words: 0,
            fifo: 0,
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
    guarded::<A, _>(
        || by_word!(request.word_size & sizes, W => unsafe { double_buffer_of::<A, W>(request) }),
    )
}

unsafe fn double_buffer_of<A: Installed + StreamAdapter<W>, W: Word>(request: &Request) -> u32 {
    let adapter = A::home().adapter();
    // SAFETY: the buffer is new and of `W` words, and the slot is free.
    unsafe {
        let result = adapter.start_double_buffer(request.channels(), request.flow());
        keep(request, result)
    }
}

unsafe extern "C" fn duplex<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the buffers are new and of bytes, and the slot is free.
    guarded::<A, _>(|| unsafe {
        let result = StreamAdapter::<u8>::start_duplex(
            A::home().adapter(),
            request.channels(),
            memory(&request.source),
            port(&request.transmit),
            port(&request.receive),
            memory(&request.destination),
        );
        keep(request, result)
    })
}

unsafe extern "C" fn ring<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    let sizes = <A as StreamAdapter<u8>>::DECLARATION.word_sizes;
    // SAFETY: the ring is new and of `W` words, and the slot is free.
    guarded::<A, _>(|| {
        by_word!(request.word_size & sizes, W => unsafe {
            let (source, ring) = (port(&request.source), request.destination.words());
            let adapter = A::home().adapter();
            keep(request, StreamAdapter::<W>::start_ring(adapter, request.channels(), source, ring))
        })
    })
}

unsafe extern "C" fn read_ring<A: EveryWord>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: as for `queue`.
    let words = guarded::<A, _>(|| unsafe {
        let stream = STARTED.get(request.slot);
        (stream.methods.read)(&mut stream.storage, request)
    });
    outcome.count = words.unwrap_or(0);
    words.is_none().into()
}

unsafe extern "C" fn queue<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the slot was started, and the methods are those of the stored type.
    guarded::<A, _>(|| unsafe {
        let stream = STARTED.get(request.slot);
        (stream.methods.queue)(&mut stream.storage, request).into()
    })
}

unsafe extern "C" fn swap<A: EveryWord>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: as for `queue`.
    guarded::<A, _>(|| unsafe {
        let stream = STARTED.get(request.slot);
        (stream.methods.swap)(&mut stream.storage, outcome).into()
    })
}

unsafe extern "C" fn is_done<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: as for `queue`.
    guarded::<A, _>(|| unsafe {
        let stream = STARTED.get(request.slot);
        (stream.methods.is_done)(&mut stream.storage).into()
    })
}

unsafe extern "C" fn wait<A: EveryWord>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: as for `queue`, and nothing uses the spent handle.
    guarded::<A, _>(|| unsafe {
        let stream = STARTED.give_up(request.slot);
        (stream.methods.wait)(&mut stream.storage, outcome);
    });
    OK
}

unsafe extern "C" fn abort<A: EveryWord>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: as for `wait`.
    guarded::<A, _>(|| unsafe {
        let stream = STARTED.give_up(request.slot);
        (stream.methods.abort)(&mut stream.storage, outcome);
    });
    OK
}

unsafe extern "C" fn close<A: EveryWord>(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the slot was started, and nothing uses the dropped handle.
    guarded::<A, _>(|| unsafe { core::ptr::drop_in_place(STARTED.give_up(request.slot)) });
    OK
}

/// Keeps the handler away from the slots while `code` uses them. A critical section would also
/// keep other drivers' interrupts away, and so hide the HAL's races from the kit.
#[inline(always)]
fn guarded<A: EveryWord, R>(code: impl FnOnce() -> R) -> R {
    const NVIC_ISER: *mut u32 = 0xE000_E100_usize as _;
    const NVIC_ICER: *mut u32 = 0xE000_E180_usize as _;
    // An RP2350 has these four, and an RP2040 the middle two.
    const DMA_IRQS: u32 = 0b1111 << 10;
    if !<A as StreamAdapter<u8>>::DECLARATION.shared {
        return code();
    }
    // SAFETY: this only defers two interrupts. The kit's core needs no barrier for that, and one
    // would pass for the HAL's fence.
    let enabled = unsafe { NVIC_ISER.read_volatile() } & DMA_IRQS;
    // SAFETY: as above.
    unsafe { NVIC_ICER.write_volatile(enabled) };
    compiler_fence(SeqCst);
    let result = code();
    compiler_fence(SeqCst);
    // SAFETY: they were enabled before.
    unsafe { NVIC_ISER.write_volatile(enabled) };
    result
}

unsafe extern "C" fn handler<A: EveryWord, const LINE: u8>() {
    let irq = if LINE == 0 { Irq::Dma0 } else { Irq::Dma1 };
    if <A as StreamAdapter<u8>>::DECLARATION.shared {
        masked(|| {
            for slot in 0..SLOTS {
                // SAFETY: no handler runs during any other use of the slots.
                unsafe {
                    if let Some(stream) = STARTED.find(slot) {
                        (stream.methods.on_interrupt)(&mut stream.storage, irq);
                    }
                }
            }
        });
    }
    A::home().adapter().on_interrupt(irq);
}
