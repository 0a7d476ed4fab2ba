//! A polled driver whose adapter only forwards. The example says which compiler fences it has.

use core::sync::atomic::{compiler_fence, Ordering};

use dma_tck::transfer::{
    Declaration, Fences, Handle, Operation, Returned, Route, Transfer, TransferAdapter,
};
use dma_tck::{Adapter, Ownership, Refused, Word};

use crate::{FENCES_RECEIVING, FENCES_SENDING};

const UNPACED: u32 = 63;
const BUSY: u32 = 1 << 24;

pub struct Driver;

struct Running {
    control: *mut u32,
    fenced: bool,
}

impl Transfer for Running {
    fn wait(self) -> Returned {
        while is_busy(self.control) {}
        if self.fenced {
            compiler_fence(Ordering::Acquire);
        }
        Returned::new((), ())
    }
}

fn is_busy(control: *mut u32) -> bool {
    // SAFETY: it is a register of the DMA.
    unsafe { control.read_volatile() & BUSY != 0 }
}

#[inline]
fn start<W>(channel: u8, route: Route<&mut [W]>) -> Result<Running, Refused> {
    let address = |words: &mut [W]| words.as_mut_ptr() as u32;
    let (from, to, count, steps, dreq, fenced) = match route {
        Route::MemoryToMemory(from, to) => {
            let count = from.len().min(to.len());
            (address(from), address(to), count, 3, UNPACED, true)
        }
        Route::MemoryToPort(from, to) => (
            address(from),
            to.address(),
            from.len(),
            1,
            to.dreq().into(),
            FENCES_SENDING,
        ),
        Route::PortToMemory(from, to) => (
            from.address(),
            address(to),
            to.len(),
            2,
            from.dreq().into(),
            FENCES_RECEIVING,
        ),
    };
    let registers = (0x5000_0000 + 0x40 * u32::from(channel)) as *mut u32;
    let control = registers.wrapping_add(3);
    if is_busy(control) {
        return Err(Refused("the channel is busy"));
    }
    // SAFETY: these are the channel's registers, and the buffers outlast the transfer.
    unsafe {
        registers.write_volatile(from);
        registers.add(1).write_volatile(to);
        registers.add(2).write_volatile(count as u32);
        if fenced {
            compiler_fence(Ordering::Release);
        }
        let size = size_of::<W>().ilog2();
        control.write_volatile(1 | size << 2 | steps << 4 | u32::from(channel) << 11 | dreq << 15);
    }
    Ok(Running { control, fenced })
}

impl Adapter for Driver {
    fn init() -> Self {
        // SAFETY: this takes the DMA out of reset.
        unsafe {
            (0x4000_f000 as *mut u32).write_volatile(1 << 2);
            while (0x4000_c008 as *const u32).read_volatile() & 1 << 2 == 0 {}
        }
        Driver
    }
}

impl<W: Word> TransferAdapter<W> for Driver {
    const DECLARATION: Declaration = Declaration::holding(Ownership::Static)
        .and(Ownership::Scoped)
        .with_fences(Fences::Compiler)
        .without(Operation::IsDone)
        .without(Operation::Abort);

    fn start_static(
        &'static self,
        channel: u8,
        route: Route<&'static mut [W]>,
    ) -> Result<Handle<'static>, Refused> {
        start(channel, route).map(Handle::new)
    }

    fn run_scoped(
        &'static self,
        channel: u8,
        route: Route<&mut [W]>,
        _: impl FnOnce() -> Result<(), Refused>,
    ) -> Result<(), Refused> {
        start(channel, route)?.wait();
        Ok(())
    }
}
