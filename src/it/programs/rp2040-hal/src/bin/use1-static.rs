//! Fault: a copy of 72 words runs past a static array of 64.
#![no_std]
#![no_main]

use rp2040_hal_programs::{copy, finish, start};

static SOURCE: [u32; 72] = [1; 72];
static mut TARGET: [u32; 64] = [0; 64];

#[cortex_m_rt::entry]
fn main() -> ! {
    let target = (&raw mut TARGET).cast();
    copy(start(), SOURCE.as_ptr(), target, SOURCE.len()).wait(); // expect USE-1
    finish(true)
}
