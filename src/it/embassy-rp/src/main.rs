//! Forwards the `transfer` profile to the DMA channels of embassy-rp, and their futures to the kit.
#![no_std]
#![no_main]

mod setup;

use core::cell::RefCell;

use dma_tck::transfer::{
    Completion, Declaration, Fences, Handle, Operation, Ownership, Port, Returned, Route,
    TransferAdapter, UnequalLengths,
};
use dma_tck::{Adapter, Irq, Refused, Word};
use embassy_rp::dma::{self, Channel, InterruptHandler};
use embassy_rp::pac::dma::vals::TreqSel;
use embassy_rp::{bind_interrupts, peripherals};

dma_tck::adapter!(Hal, name: "embassy-rp 0.10", profiles: [transfer]);

/// Each cell does at run time what the borrow checker does for `&mut Channel`.
struct Hal([RefCell<Channel<'static>>; 12]);

macro_rules! with_channels {
    ($($channel:ident)+) => {
        bind_interrupts!(struct Irqs {
            DMA_IRQ_0 => $(InterruptHandler<peripherals::$channel>),+;
        });

        impl Adapter for Hal {
            fn init() -> Self {
                // SAFETY: the kit calls this once after each reset.
                let chip = unsafe { setup::init() };
                Hal([$(RefCell::new(Channel::new(chip.$channel, Irqs))),+])
            }

            fn on_interrupt(&'static self, _: Irq) {
                // SAFETY: this runs as the handler of DMA_IRQ_0, the only one that the HAL enables.
                unsafe { DMA_IRQ_0() }
            }
        }
    };
}

with_channels!(
    DMA_CH0 DMA_CH1 DMA_CH2 DMA_CH3 DMA_CH4 DMA_CH5
    DMA_CH6 DMA_CH7 DMA_CH8 DMA_CH9 DMA_CH10 DMA_CH11
);

impl<W: Word + dma::Word> TransferAdapter<W> for Hal {
    const DECLARATION: Declaration = Declaration::holding(Ownership::Borrowed)
        .fences(Fences::Compiler)
        .unequal_lengths(UnequalLengths::Refused)
        .without(Operation::Abort)
        .completion(Completion::Future)
        .error_reports();

    fn start_borrowed<'a>(
        &'static self,
        channel: u8,
        route: Route<&'a mut [W]>,
    ) -> Result<Handle<'a>, Refused> {
        let cell = &self.0[usize::from(channel)];
        // The kit makes no call when it forgets a handle, so this borrow then stays, although the
        // borrow checker would end it. A restart after a forget is therefore refused, not tried.
        let borrow = cell.try_borrow_mut();
        let borrow = borrow.map_err(|_| Refused("a transfer has borrowed the channel"))?;
        // SAFETY: `borrow` is not used, and lives for as long as the transfer that takes this.
        let channel = unsafe { &mut *cell.as_ptr() };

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
}
