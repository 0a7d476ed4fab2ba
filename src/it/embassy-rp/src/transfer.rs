//! Forwards the `transfer` profile to the DMA channels of embassy-rp, and their futures to the kit.

use core::cell::{Cell, UnsafeCell};

use dma_tck::transfer::{
    Completion, Declaration, Fences, Handle, Operation, Port, Returned, Route, TransferAdapter,
    UnequalLengths,
};
use dma_tck::{Ownership, Refused, Word};
use embassy_rp::dma::{self, Channel};
use embassy_rp::pac::dma::vals::TreqSel;

use crate::Hal;

/// Does at run time what the borrow checker does for `&mut Channel`. A `RefCell` would not do: it
/// stays borrowed when its guard is forgotten.
pub struct Lendable {
    channel: UnsafeCell<Channel<'static>>,
    borrowed: Cell<bool>,
}

struct Borrow(&'static Cell<bool>);

impl Drop for Borrow {
    fn drop(&mut self) {
        self.0.set(false);
    }
}

impl Lendable {
    pub fn new(channel: Channel<'static>) -> Self {
        Self {
            channel: UnsafeCell::new(channel),
            borrowed: Cell::new(false),
        }
    }
}

impl<W: Word + dma::Word> TransferAdapter<W> for Hal {
    const DECLARATION: Declaration = Declaration::holding(Ownership::Borrowed)
        .with_fences(Fences::Compiler)
        .with_unequal_lengths(UnequalLengths::Refused)
        .without(Operation::Abort)
        .with_completion(Completion::Future)
        .with_error_reports();

    fn start_borrowed<'a>(
        &'static self,
        channel: u8,
        route: Route<&'a mut [W]>,
    ) -> Result<Handle<'a>, Refused> {
        let lendable = &self.0[usize::from(channel)];
        if lendable.borrowed.replace(true) {
            return Err(Refused("a transfer has borrowed the channel"));
        }
        let borrow = Borrow(&lendable.borrowed);
        // SAFETY: the flag stays set until the transfer that takes this is dropped or forgotten.
        let channel = unsafe { &mut *lendable.channel.get() };

        let dreq = |port: Port| TreqSel::from_bits(port.dreq());
        // SAFETY: the HAL asks that the DMA can reach the slices, and the kit's are in SRAM. They
        // stay borrowed with the transfer, as in the HAL's safe `dma_pull` and `dma_push`.
        let transfer = unsafe {
            match route {
                Route::MemoryToMemory(from, to) => channel.copy(from, to),
                Route::MemoryToPort(from, to) => {
                    channel.write(from, to.address() as *mut W, dreq(to), false)
                }
                Route::PortToMemory(from, to) => {
                    channel.read(from.address() as *const W, to, dreq(from), false)
                }
            }
        };
        Ok(Handle::from_future(async move {
            transfer.await;
            drop(borrow);
            Returned::new((), ())
        }))
    }

    fn on_forget(&'static self, channel: u8) {
        self.0[usize::from(channel)].borrowed.set(false);
    }
}
