//! Fault: 72 bytes run past a vector of 64. The allocator has lost its `self`.
#![no_std]
#![no_main]

extern crate alloc;

use alloc::vec::Vec;
use core::hint::black_box;

use heap_lto_programs::{fill, finish, start};

#[cortex_m_rt::entry]
fn main() -> ! {
    unsafe { start() };
    let mut words = Vec::<u32>::with_capacity(black_box(8));
    let mut bytes = Vec::<u8>::with_capacity(black_box(64));
    unsafe { fill(words.as_mut_ptr(), 32) };
    unsafe { fill(bytes.as_mut_ptr(), 72) }; // expect USE-1
    drop((words, bytes));
    finish(true)
}
