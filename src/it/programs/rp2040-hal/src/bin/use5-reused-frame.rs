//! Fault: the DMA reads a popped frame, which a later and deeper call has taken over.
#![no_std]
#![no_main]

use core::hint::black_box;

use rp2040_hal::dma::single_buffer::{Config, Transfer};
use rp2040_hal_programs::{finish, start, Dma, Port, Raw};

#[inline(never)]
fn send(dma: Dma) -> Transfer<Dma, Raw, Port> {
    let message = black_box([1; 32]);
    Config::new(dma, Raw(message.as_ptr(), message.len()), Port).start() // expect USE-5
}

#[inline(never)]
fn work(transfer: Transfer<Dma, Raw, Port>) {
    let scratch = black_box([2u32; 96]);
    transfer.wait();
    black_box(&scratch);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    work(send(start()));
    finish(true)
}
