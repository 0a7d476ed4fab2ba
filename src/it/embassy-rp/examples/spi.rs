#![no_std]
#![no_main]

use core::cell::Cell;
use dma_tck::serial::{Bus, Calls, Declaration, Driver, SerialAdapter};
use embassy_rp::{bind_interrupts, dma::InterruptHandler, peripherals::*, spi, Peripherals};

bind_interrupts!(struct Irqs { DMA_IRQ_0 => InterruptHandler<DMA_CH0>, InterruptHandler<DMA_CH1>; });

struct Hal(Cell<Option<Peripherals>>);

impl dma_tck::Adapter for Hal {}

impl SerialAdapter for Hal {
    const DRIVERS: &[Declaration] = &[Declaration::of(c"spi", Bus::Spi0, Calls::Futures)];

    fn open(&'static self, _: usize, bits_per_second: u32) -> Driver {
        let (p, mut config) = (self.0.take().unwrap(), spi::Config::default());
        config.frequency = bits_per_second;
        let (clock, mosi, miso, tx, rx) = (p.PIN_2, p.PIN_3, p.PIN_4, p.DMA_CH0, p.DMA_CH1);
        let bus = spi::Spi::new(p.SPI0, clock, mosi, miso, tx, rx, Irqs, config);
        Driver::async_spi(bus)
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = embassy_rp::init(Default::default());
    dma_tck::serve!(Hal = Hal(Cell::new(Some(chip))), name: "my spi", profiles: [serial])
}
