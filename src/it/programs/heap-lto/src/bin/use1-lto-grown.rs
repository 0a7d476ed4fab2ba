//! Fault: 264 bytes run past a vector that has grown to 256.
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
    unsafe { fill(words.as_mut_ptr(), 32) };
    black_box(&mut words).reserve_exact(black_box(64));
    unsafe { fill(words.as_mut_ptr(), 256) };
    unsafe { fill(words.as_mut_ptr(), 264) }; // expect USE-1
    drop(words);
    finish(true)
}
