//! Clears the flags of channels whose transfer was dropped.
//!
//! The token goes with the transfer, and the HAL clears a flag only through one of the two. An
//! application must then turn to the register, as this does, or its handler runs for ever.

use core::mem::ManuallyDrop;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rp2040_hal::pac::DMA;

static ORPHANS: AtomicU32 = AtomicU32::new(0);

/// Travels with a transfer, and notes if its channel's token never comes back.
pub struct Lent(pub u8);

impl Lent {
    pub fn returned(self) {
        let _ = ManuallyDrop::new(self);
    }
}

impl Drop for Lent {
    fn drop(&mut self) {
        // Handles are dropped in a critical section.
        ORPHANS.store(ORPHANS.load(Relaxed) | 1 << self.0, Relaxed);
    }
}

pub fn clear_flags() {
    let orphans = ORPHANS.load(Relaxed);
    if orphans != 0 {
        // SAFETY: nothing else can use these channels any more.
        unsafe { DMA::steal().ints0().write(|flags| flags.bits(orphans)) };
    }
}
