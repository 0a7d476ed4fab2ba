//! What the programs share: start-up, a heap, and buffers that escape the borrow checker.
#![no_std]

#[path = "../../exit.rs"]
mod exit;

use embedded_alloc::LlffHeap;
use embedded_dma::{ReadBuffer, WriteBuffer};
use rp2040_hal::dma::single_buffer::{Config, Transfer};
use rp2040_hal::dma::{Channel, DMAExt, ReadTarget, WriteTarget, CH0};
use rp2040_hal::{clocks, pac, Watchdog};

pub use exit::finish;

pub type Dma = Channel<CH0>;

const TREQ_TIMER0: u8 = 59;

#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();

/// Starts the clocks, the heap and the pacing timer of [`Port`].
pub fn start() -> Dma {
    static mut ARENA: [u64; 256] = [0; 256];
    let mut chip = pac::Peripherals::take().unwrap();
    let clocks = clocks::init_clocks_and_plls(
        12_000_000,
        chip.XOSC,
        chip.CLOCKS,
        chip.PLL_SYS,
        chip.PLL_USB,
        &mut chip.RESETS,
        &mut Watchdog::new(chip.WATCHDOG),
    );
    assert!(clocks.is_ok());
    let channels = chip.DMA.split(&mut chip.RESETS);
    // SAFETY: `take` lets only one call get here, and the HAL does not use the timer.
    unsafe {
        HEAP.init(&raw mut ARENA as usize, 8 * 256);
        registers().timer0().write(|w| w.x().bits(1).y().bits(1000));
    }
    channels.ch0
}

fn registers() -> &'static pac::dma::RegisterBlock {
    // SAFETY: the address of the chip's registers.
    unsafe { &*pac::DMA::ptr() }
}

/// Waits for a transfer whose handle is gone.
pub fn await_idle() {
    while registers().ch(0).ch_ctrl_trig().read().busy().bit() {}
    cortex_m::asm::dmb();
}

/// In assembly, so that it takes as long at every optimisation level.
pub fn delay(cycles: u32) {
    // SAFETY: it changes only its own register and the flags.
    unsafe { core::arch::asm!("2: subs {0}, #3", "bhi 2b", inout(reg) cycles => _) };
}

/// An address and a number of words, taken on trust. That is the hole that the programs fall into.
pub struct Raw(pub *const u32, pub usize);

unsafe impl ReadBuffer for Raw {
    type Word = u32;

    unsafe fn read_buffer(&self) -> (*const u32, usize) {
        (self.0, self.1)
    }
}

unsafe impl WriteBuffer for Raw {
    type Word = u32;

    unsafe fn write_buffer(&mut self) -> (*mut u32, usize) {
        (self.0.cast_mut(), self.1)
    }
}

pub fn copy(dma: Dma, from: *const u32, to: *mut u32, count: usize) -> Transfer<Dma, Raw, Raw> {
    Config::new(dma, Raw(from, count), Raw(to, count)).start()
}

/// Stands in for a peripheral that takes or gives one word in 1,000 cycles.
pub struct Port;

static mut PORT: u32 = 0;

unsafe impl ReadTarget for Port {
    type ReceivedWord = u32;

    fn rx_treq() -> Option<u8> {
        Some(TREQ_TIMER0)
    }

    fn rx_address_count(&self) -> (u32, u32) {
        (&raw const PORT as u32, u32::MAX)
    }

    fn rx_increment(&self) -> bool {
        false
    }
}

unsafe impl WriteTarget for Port {
    type TransmittedWord = u32;

    fn tx_treq() -> Option<u8> {
        Some(TREQ_TIMER0)
    }

    fn tx_address_count(&mut self) -> (u32, u32) {
        (&raw mut PORT as u32, u32::MAX)
    }

    fn tx_increment(&self) -> bool {
        false
    }
}
