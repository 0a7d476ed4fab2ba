//! Fault: after a fixed delay the transfer must be done, so a slower copy fails the program.
#![no_std]
#![no_main]

use cortex_m::singleton;
use rp2040_hal::dma::single_buffer::Config;
use rp2040_hal_programs::{delay, finish, start};

#[cortex_m_rt::entry]
fn main() -> ! {
    let source = singleton!(: [u32; 1024] = [1; 1024]).unwrap();
    let target = singleton!(: [u32; 1024] = [0; 1024]).unwrap();
    let transfer = Config::new(start(), source, target).start();
    delay(2 * 1024 + 16);
    assert!(transfer.is_done()); // expect USE-9
    let (_, _, target) = transfer.wait();
    finish(target[1023] == 1)
}
