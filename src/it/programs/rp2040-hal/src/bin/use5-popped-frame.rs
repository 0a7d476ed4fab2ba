//! Fault: a struct lends its own array, as in rp-hal issue 905, and `send` does not wait.
#![no_std]
#![no_main]

use embedded_dma::ReadBuffer;
use rp2040_hal::dma::single_buffer::Config;
use rp2040_hal_programs::{await_idle, finish, start, Dma, Port};

struct Message {
    buffer: [u32; 16],
}

// This would be sound if `send` waited.
unsafe impl ReadBuffer for &Message {
    type Word = u32;

    unsafe fn read_buffer(&self) -> (*const u32, usize) {
        (self.buffer.as_ptr(), self.buffer.len())
    }
}

impl Message {
    fn send(&mut self, dma: Dma, port: Port) {
        Config::new(dma, &*self, port).start(); // expect USE-5
    }
}

#[inline(never)]
fn greet(dma: Dma) {
    let mut message = Message { buffer: [1; 16] };
    message.send(dma, Port);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    greet(start());
    await_idle();
    finish(true)
}
