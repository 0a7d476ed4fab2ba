//! An ordinary embassy-rp program, which hands its DMA channels, SPI and UART to the kit.
#![no_std]
#![no_main]

mod serial;
mod transfer;

use embassy_rp::dma::{Channel, InterruptHandler};
use embassy_rp::{bind_interrupts, peripherals, uart};
use transfer::Lendable;

struct Hal([Lendable; 12]);

impl dma_tck::Adapter for Hal {}

macro_rules! with_channels {
    ($($channel:ident)+) => {
        bind_interrupts!(struct Irqs {
            DMA_IRQ_0 => $(InterruptHandler<peripherals::$channel>),+;
            UART0_IRQ => uart::InterruptHandler<peripherals::UART0>;
        });

        fn start() -> Hal {
            let chip = embassy_rp::init(Default::default());
            Hal([$(Lendable::new(Channel::new(chip.$channel, Irqs))),+])
        }
    };
}

with_channels!(
    DMA_CH0 DMA_CH1 DMA_CH2 DMA_CH3 DMA_CH4 DMA_CH5
    DMA_CH6 DMA_CH7 DMA_CH8 DMA_CH9 DMA_CH10 DMA_CH11
);

#[cortex_m_rt::entry]
fn main() -> ! {
    #[cfg(not(feature = "rp2350"))]
    dma_tck::serve!(Hal = start(), name: "embassy-rp 0.10", profiles: [transfer, serial]);
    #[cfg(feature = "rp2350")]
    dma_tck::serve!(Hal = start(), name: "embassy-rp 0.10 (RP2350)", profiles: [transfer, serial]);
}
