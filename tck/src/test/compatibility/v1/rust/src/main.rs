//! A small correct driver and its adapter. A transfer borrows its channel and owns its buffers.
#![no_std]
#![no_main]
// This is frozen, so the advice of a later clippy could not be followed.
#![allow(clippy::all)]

use core::{arch::asm, cell::Cell};

use dma_tck::transfer::{Declaration, Handle, Port, Returned, Route, Transfer, TransferAdapter};
use dma_tck::{Adapter, Buffer, Ownership, Refused, Word};

dma_tck::adapter!(Hal, name: "frozen driver", profiles: [transfer]);

const RESETS_CLEAR: *mut u32 = 0x4000_f000 as _;
const RESET_DONE: *const u32 = 0x4000_c008 as _;
const CHAN_ABORT: *mut u32 = 0x5000_0444 as _;
const UNPACED: u8 = 63;

struct Hal {
    borrowed: [Cell<bool>; 12],
}

impl Adapter for Hal {
    fn init() -> Self {
        // SAFETY: these are the chip's registers.
        unsafe {
            RESETS_CLEAR.write_volatile(1 << 2);
            while RESET_DONE.read_volatile() & 1 << 2 == 0 {}
        }
        let borrowed = Default::default();
        Hal { borrowed }
    }
}

impl<W: Word> TransferAdapter<W> for Hal {
    const DECLARATION: Declaration = Declaration::holding(Ownership::Owned);

    fn start_owned(
        &'static self,
        channel: u8,
        route: Route<Buffer<W>>,
    ) -> Result<Handle<'static>, Refused> {
        let borrowed = &self.borrowed[usize::from(channel)];
        if is_busy(channel) || borrowed.replace(true) {
            return Err(Refused("the channel is in use"));
        }
        let memory = |words: &mut [W]| (words.as_mut_ptr() as u32, words.len() as u32, UNPACED);
        let fifo = |port: Port| (port.address(), u32::MAX, port.dreq());
        let (from, to, source, destination) = match route {
            Route::MemoryToMemory(mut a, mut b) => {
                (memory(&mut a), memory(&mut b), Some(a), Some(b))
            }
            Route::MemoryToPort(mut a, port) => (memory(&mut a), fifo(port), Some(a), None),
            Route::PortToMemory(port, mut b) => (fifo(port), memory(&mut b), None, Some(b)),
        };
        let count = from.1.min(to.1);
        let steps = u32::from(source.is_some()) << 4 | u32::from(destination.is_some()) << 5;
        let pacing = u32::from(from.2.min(to.2)) << 15;
        let control = 1 | size_of::<W>().ilog2() << 2 | steps | u32::from(channel) << 11 | pacing;
        if count != 0 {
            fence();
            for (index, value) in [from.0, to.0, count, control].into_iter().enumerate() {
                // SAFETY: the channel is idle, and the handle keeps the buffers until it is again.
                unsafe { register(channel, index).write_volatile(value) };
            }
        }
        Ok(Handle::new(Running {
            channel,
            borrowed,
            source,
            destination,
        }))
    }

    fn on_forget(&'static self, channel: u8) {
        self.borrowed[usize::from(channel)].set(false);
    }
}

struct Running<W> {
    channel: u8,
    borrowed: &'static Cell<bool>,
    source: Option<Buffer<W>>,
    destination: Option<Buffer<W>>,
}

impl<W: Word> Transfer for Running<W> {
    fn is_done(&mut self) -> bool {
        !is_busy(self.channel)
    }

    fn wait(mut self) -> Returned {
        while !self.is_done() {}
        fence();
        match (self.source.take(), self.destination.take()) {
            (Some(from), Some(to)) => Returned::new(from, to),
            (Some(from), None) => Returned::new(from, ()),
            (None, Some(to)) => Returned::new((), to),
            (None, None) => unreachable!("one side is memory"),
        }
    }

    fn abort(self) -> Returned {
        stop(self.channel);
        self.wait()
    }
}

impl<W> Drop for Running<W> {
    fn drop(&mut self) {
        if self.source.is_some() || self.destination.is_some() {
            stop(self.channel);
        }
        self.borrowed.set(false);
    }
}

fn register(channel: u8, index: usize) -> *mut u32 {
    (0x5000_0000 + 0x40 * usize::from(channel) + 4 * index) as _
}

fn is_busy(channel: u8) -> bool {
    // SAFETY: reading CTRL_TRIG triggers nothing.
    unsafe { register(channel, 3).read_volatile() & 1 << 24 != 0 }
}

fn stop(channel: u8) {
    // SAFETY: the caller has borrowed the channel.
    unsafe { CHAN_ABORT.write_volatile(1 << channel) };
    while is_busy(channel) {}
}

fn fence() {
    // SAFETY: it only orders accesses.
    unsafe { asm!("dmb") };
}
