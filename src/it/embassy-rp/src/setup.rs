//! Stands in for `embassy_rp::init`, which cannot run here: it waits for the crystal and the PLLs,
//! and the model has no clocks. These are the steps of it that concern the DMA.

use embassy_rp::interrupt::{self, InterruptExt, Priority};
use embassy_rp::{pac, Peripherals};

/// # Safety
///
/// Call it once after a reset.
pub unsafe fn init() -> Peripherals {
    pac::RESETS.reset().modify(|held| held.set_dma(false));
    while !pac::RESETS.reset_done().read().dma() {}
    interrupt::DMA_IRQ_0.set_priority(Priority::P3);
    // SAFETY: the caller's promise.
    unsafe { Peripherals::steal() }
}
