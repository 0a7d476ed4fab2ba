//! Fault: a running transfer is dropped, which frees its boxed buffer and leaves the DMA on it.
#![no_std]
#![no_main]

extern crate alloc;

use alloc::boxed::Box;

use embedded_dma::WriteBuffer;
use rp2040_hal::dma::single_buffer::Config;
use rp2040_hal_programs::{await_idle, finish, start, Port};

struct Reply(Box<[u32; 32]>);

// As embedded-dma does for every `Box`, given the `alloc` feature of stable_deref_trait.
unsafe impl WriteBuffer for Reply {
    type Word = u32;

    unsafe fn write_buffer(&mut self) -> (*mut u32, usize) {
        (self.0.as_mut_ptr(), self.0.len())
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let dma = start();
    let transfer = Config::new(dma, Port, Reply(Box::new([1; 32]))).start(); // expect USE-5
    drop(transfer);
    await_idle();
    finish(true)
}
