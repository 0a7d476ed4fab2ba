//! A correct driver that receives bytes on two channels, which it hands out, and never blocks.
#![no_std]
#![no_main]

use core::cell::Cell;
use core::sync::atomic::{compiler_fence, Ordering::SeqCst};

use dma_tck::transfer::{
    CallerDuty, Declaration, Direction, Feature, Fences, Handle, Returned, Route, Transfer,
    TransferAdapter,
};
use dma_tck::{Adapter, Ownership, Refused};

dma_tck::adapter!(Receiver, name: "receiver", profiles: [transfer]);

const RESET_CLEAR: usize = 0x4000_F000;
const RESET_DONE: usize = 0x4000_C008;
const DMA: usize = 0x5000_0000;
const INTR: usize = DMA + 0x400;
const CHAN_ABORT: usize = DMA + 0x444;
const READ_ADDR: usize = 0x0;
const WRITE_ADDR: usize = 0x4;
const TRANS_COUNT: usize = 0x8;
const CTRL_TRIG: usize = 0xC;
const BUSY: u32 = 1 << 24;

const RECEIVES: Declaration = Declaration::holding(Ownership::Static)
    .with_fences(Fences::Compiler)
    .with_routes(&[Direction::PeripheralToMemory])
    .with_word_sizes(&[1])
    .with_channels(&[2, 3])
    .with_lengths(2, 300)
    .offering(Feature::Claim)
    .offering(Feature::Release)
    .offering(Feature::NoWait)
    .offering(Feature::LateStop)
    .offering(Feature::Progress);

// SAFETY: `launch` is unsafe, and names both duties.
const DECLARATION: Declaration = unsafe {
    RECEIVES
        .leaving_to_caller(CallerDuty::IdleChannel)
        .leaving_to_caller(CallerDuty::CountAboveZero)
};

fn read(register: usize) -> u32 {
    // SAFETY: it is a register of the chip.
    let value = unsafe { (register as *const u32).read_volatile() };
    compiler_fence(SeqCst);
    value
}

fn write(register: usize, value: u32) {
    compiler_fence(SeqCst);
    // SAFETY: as above.
    unsafe { (register as *mut u32).write_volatile(value) };
}

struct Receiver {
    claimed: [Cell<bool>; 2],
}

struct Reception {
    channel: u8,
    words: &'static mut [u8],
}

impl Reception {
    fn register(&self, offset: usize) -> usize {
        DMA + 0x40 * usize::from(self.channel) + offset
    }

    /// # Safety
    ///
    /// The channel is idle, and there is a word to move.
    unsafe fn launch(&mut self, from: u32, dreq: u8) {
        write(self.register(READ_ADDR), from);
        write(self.register(WRITE_ADDR), self.words.as_mut_ptr() as u32);
        write(self.register(TRANS_COUNT), self.words.len() as u32);
        let control = 1 | 1 << 5 | u32::from(self.channel) << 11 | u32::from(dreq) << 15;
        write(self.register(CTRL_TRIG), control);
    }
}

impl Transfer for Reception {
    fn is_done(&mut self) -> bool {
        read(self.register(CTRL_TRIG)) & BUSY == 0
    }

    fn stop(&mut self) {
        write(CHAN_ABORT, 1 << self.channel);
    }

    fn progress(&mut self) -> usize {
        self.words.len() - read(self.register(TRANS_COUNT)) as usize
    }

    fn wait(self) -> Returned {
        let landed = read(self.register(WRITE_ADDR)) as usize - self.words.as_ptr() as usize;
        Returned::new((), self.words).with_progress(landed)
    }
}

impl Adapter for Receiver {
    fn init() -> Self {
        write(RESET_CLEAR, 4);
        while read(RESET_DONE) & 4 == 0 {}
        Self {
            claimed: Default::default(),
        }
    }
}

impl TransferAdapter<u8> for Receiver {
    const DECLARATION: Declaration = DECLARATION;

    fn claim(&'static self, _: u8) -> u8 {
        let free = self.claimed.iter().position(|it| !it.replace(true));
        2 + free.expect("a channel is free") as u8
    }

    fn release(&'static self, channel: u8) {
        write(INTR, 1 << channel);
        self.claimed[usize::from(channel) - 2].set(false);
    }

    fn start_static(
        &'static self,
        channel: u8,
        route: Route<&'static mut [u8]>,
    ) -> Result<Handle<'static>, Refused> {
        let Route::PortToMemory(port, words) = route else {
            return Err(Refused("it only receives"));
        };
        let mut reception = Reception { channel, words };
        // SAFETY: the kit keeps the duties that are declared.
        unsafe { reception.launch(port.address(), port.dreq()) };
        Ok(Handle::new(reception))
    }
}

impl TransferAdapter<u16> for Receiver {
    const DECLARATION: Declaration = DECLARATION;
}

impl TransferAdapter<u32> for Receiver {
    const DECLARATION: Declaration = DECLARATION;
}
