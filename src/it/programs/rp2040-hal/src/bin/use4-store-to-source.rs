//! Fault: the last word of a message is changed while the message is being sent.
#![no_std]
#![no_main]

use core::hint::black_box;

use rp2040_hal::dma::single_buffer::Config;
use rp2040_hal_programs::{finish, start, Port, Raw};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut message = [1; 32];
    let transfer = Config::new(start(), Raw(message.as_ptr(), message.len()), Port).start(); // expect USE-4
    message[31] = 0;
    black_box(&message);
    transfer.wait();
    finish(true)
}
