//! Hands over the async SPI, a receive-only one, and the async UART.

use dma_tck::serial::{
    Bus, Call, Calls, Declaration, Driver, Ended, Feature, Forward, Operation, SerialAdapter,
};
use embassy_rp::spi::{self, Spi};
use embassy_rp::uart::{self, Async, Uart};
use embassy_rp::Peripherals;

use crate::{Hal, Irqs};

impl SerialAdapter for Hal {
    const DRIVERS: &'static [Declaration] = &[
        Declaration::of(c"Spi", Bus::Spi0, Calls::Futures).offering(Feature::SetsRate),
        Declaration::of(c"Spi::new_rxonly", Bus::Spi1, Calls::Futures)
            .only(&[Operation::Read])
            .offering(Feature::SetsRate),
        Declaration::of(c"Uart", Bus::Uart0, Calls::Futures)
            .offering(Feature::ErrorReports)
            .offering(Feature::SetsRate),
    ];

    fn open(&'static self, driver: usize, bits_per_second: u32) -> Driver {
        // SAFETY: a scenario opens one driver, and leaves the `transfer` profile's channels idle.
        let p = unsafe { Peripherals::steal() };
        let (mut spi, mut uart) = (spi::Config::default(), uart::Config::default());
        (spi.frequency, uart.baudrate) = (bits_per_second, bits_per_second);
        match driver {
            0 => Driver::async_spi(Spi::new(
                p.SPI0, p.PIN_2, p.PIN_3, p.PIN_4, p.DMA_CH0, p.DMA_CH1, Irqs, spi,
            )),
            1 => Driver::async_spi(Spi::new_rxonly(
                p.SPI1, p.PIN_10, p.PIN_12, p.DMA_CH7, p.DMA_CH2, Irqs, spi,
            )),
            _ => Driver::new(Port(Uart::new(
                p.UART0, p.PIN_0, p.PIN_1, Irqs, p.DMA_CH3, p.DMA_CH4, uart,
            ))),
        }
    }
}

/// The async UART has methods of its own, and not embedded-io's.
struct Port(Uart<'static, Async>);

impl Forward for Port {
    async fn forward(&mut self, call: Call<'_>) -> Ended {
        Ended::from(match call {
            Call::Write(words) => self.0.write(words).await,
            Call::Read(words) => self.0.read(words).await,
            _ => self.0.blocking_flush(),
        })
    }
}
