//! Fault: the source is a null pointer.
#![no_std]
#![no_main]

use rp2040_hal_programs::{copy, finish, start};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut target = [0; 16];
    copy(start(), core::ptr::null(), target.as_mut_ptr(), 16).wait(); // expect USE-8
    finish(true)
}
