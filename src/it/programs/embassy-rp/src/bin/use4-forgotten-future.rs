//! Fault: a transfer's future is forgotten, so nothing aborts it, and its buffer is then reused.
#![no_std]
#![no_main]

#[path = "../../../exit.rs"]
mod exit;

use core::hint::black_box;

use embassy_rp::dma::{Channel, InterruptHandler};
use embassy_rp::pac::dma::vals::TreqSel;
use embassy_rp::{bind_interrupts, pac, peripherals};

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => InterruptHandler<peripherals::DMA_CH0>;
});

static mut PORT: u32 = 0;

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = embassy_rp::init(Default::default());
    let mut channel = Channel::new(chip.DMA_CH0, Irqs);
    pac::DMA.timer(0).write(|pace| {
        pace.set_x(1);
        pace.set_y(1000);
    });

    let mut message = [1u32; 32];
    let future = unsafe { channel.write(&message[..], &raw mut PORT, TreqSel::TIMER0, false) }; // expect USE-4
    core::mem::forget(future);
    message.fill(2);
    black_box(&message);

    while channel.regs().ctrl_trig().read().busy() {}
    exit::finish(true)
}
