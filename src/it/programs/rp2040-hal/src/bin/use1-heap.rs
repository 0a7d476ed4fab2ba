//! Fault: a copy of 72 words runs past a vector of 64.
#![no_std]
#![no_main]

extern crate alloc;

use rp2040_hal_programs::{copy, finish, start};

static SOURCE: [u32; 72] = [1; 72];

#[cortex_m_rt::entry]
fn main() -> ! {
    let dma = start();
    let mut target = alloc::vec::Vec::with_capacity(64);
    copy(dma, SOURCE.as_ptr(), target.as_mut_ptr(), SOURCE.len()).wait(); // expect USE-1
    finish(true)
}
