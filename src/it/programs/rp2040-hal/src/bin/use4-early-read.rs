//! Fault: the last word of the destination is read before the wait.
#![no_std]
#![no_main]

use core::hint::black_box;

use rp2040_hal::dma::single_buffer::Config;
use rp2040_hal_programs::{finish, start, Port, Raw};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut reply = [1; 32];
    let transfer = Config::new(start(), Port, Raw(reply.as_mut_ptr(), reply.len())).start(); // expect USE-4
    black_box(black_box(&reply)[31]);
    transfer.wait();
    finish(true)
}
