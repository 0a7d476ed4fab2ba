//! Correct, but every block has one size, so the allocator is never told it.
#![no_std]
#![no_main]

extern crate alloc;

use alloc::vec::Vec;
use core::hint::black_box;

use heap_lto_programs::{fill, finish, start};

#[cortex_m_rt::entry]
fn main() -> ! {
    unsafe { start() };
    for _ in 0..black_box(2) {
        let mut first = Vec::<u32>::with_capacity(16);
        let mut second = Vec::<u32>::with_capacity(16);
        unsafe { fill(first.as_mut_ptr(), 64) };
        unsafe { fill(second.as_mut_ptr(), 64) };
    }
    finish(true)
}
