//! Fault: the driver's next call disables the port while the DMA's bytes are still in its FIFO.
#![no_std]
#![no_main]

#[path = "../../../exit.rs"]
mod exit;

use embassy_futures::block_on;
use embassy_rp::dma::{Channel, InterruptHandler};
use embassy_rp::i2c::I2c;
use embassy_rp::pac::{dma::vals::TreqSel, I2C0};
use embassy_rp::{bind_interrupts, peripherals};

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => InterruptHandler<peripherals::DMA_CH0>;
});

const DEVICE: u8 = 0x3C;
const STOP: u16 = 1 << 9;

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = embassy_rp::init(Default::default());
    let mut channel = Channel::new(chip.DMA_CH0, Irqs);
    let mut bus = I2c::new_blocking(chip.I2C0, chip.PIN_5, chip.PIN_4, Default::default());
    bus.blocking_write(DEVICE, &[0]).unwrap();
    I2C0.ic_dma_cr().write(|requests| requests.set_tdmae(true));
    let commands = [0x10, 7, 8, 9 | STOP];
    let port = I2C0.ic_data_cmd().as_ptr().cast::<u16>();
    block_on(unsafe { channel.write(&commands[..], port, TreqSel::I2C0_TX, false) }); // expect USE-11
    let mut answer = [0; 3];
    bus.blocking_write_read(DEVICE, &[0x10], &mut answer)
        .unwrap();
    exit::finish(true)
}
