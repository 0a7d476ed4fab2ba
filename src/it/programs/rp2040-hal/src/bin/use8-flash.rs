//! Fault: the destination is an immutable static, which lies in flash.
#![no_std]
#![no_main]

use rp2040_hal_programs::{copy, finish, start};

static DEFAULTS: [u32; 16] = [1; 16];

#[cortex_m_rt::entry]
fn main() -> ! {
    let settings = [2; 16];
    copy(start(), settings.as_ptr(), DEFAULTS.as_ptr().cast_mut(), 16).wait(); // expect USE-8
    finish(true)
}
