//! Clears the flags of channels whose transfer was dropped or forgotten.
//!
//! The token goes with the transfer, and the HAL clears a flag only through one of the two. An
//! application must then turn to the register, as this does, or its handler runs for ever.

use core::mem::ManuallyDrop;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use hal::pac::DMA;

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
        adopt(self.0);
    }
}

/// Call it in a critical section, as are those in which handles are dropped and forgotten.
pub fn adopt(channel: u8) {
    ORPHANS.store(ORPHANS.load(Relaxed) | 1 << channel, Relaxed);
}

pub fn clear_flags() {
    let orphans = ORPHANS.load(Relaxed);
    if orphans != 0 {
        // SAFETY: nothing else can use these channels any more.
        unsafe { DMA::steal().ints0().write(|flags| flags.bits(orphans)) };
    }
}
