//! Fault: 72 bytes run past a vector of 64. The allocator is told nothing but the size.
#![no_std]
#![no_main]

extern crate alloc;

use alloc::vec::Vec;
use core::hint::black_box;

use heap_lto_programs::{fill, finish, start};

#[cortex_m_rt::entry]
fn main() -> ! {
    unsafe { start() };
    let mut long = Vec::<u32>::with_capacity(black_box(32));
    let mut short = Vec::<u32>::with_capacity(black_box(16));
    unsafe { fill(long.as_mut_ptr(), 128) };
    unsafe { fill(short.as_mut_ptr(), 72) }; // expect USE-1
    drop((long, short));
    finish(true)
}
