//! Forwards the `serial` profile to the SPI and the UART as targets of the DMA.

use dma_tck::serial::{
    Bus, Call, Calls, Declaration, Driver, Ended, Feature, Forward, Operation, SerialAdapter,
};
use embedded_hal::spi::{SpiBus, MODE_0};
use hal::dma::{
    bidirectional, single_buffer, EndlessReadTarget, EndlessWriteTarget, ReadTarget, SingleChannel,
    WriteTarget,
};
use hal::fugit::RateExtU32;
use hal::gpio::{FunctionSpi, Pins};
use hal::uart::{DataBits, StopBits, UartConfig, UartPeripheral};
use hal::{pac::Peripherals, Sio, Spi};

use crate::Hal;

impl SerialAdapter for Hal {
    const DRIVERS: &'static [Declaration] = &[
        Declaration::of(c"Spi", Bus::Spi0, Calls::Block)
            .only(&[Operation::Write, Operation::Transfer, Operation::Flush])
            .offering(Feature::OneLength)
            .offering(Feature::SetsRate),
        Declaration::of(c"UartPeripheral", Bus::Uart0, Calls::Block).offering(Feature::SetsRate),
    ];

    fn open(&'static self, driver: usize, bits_per_second: u32) -> Driver {
        // SAFETY: `init` has used only the DMA and the resets, and keeps neither.
        let mut chip = unsafe { Peripherals::steal() };
        let resets = &mut chip.RESETS;
        let pins = Pins::new(
            chip.IO_BANK0,
            chip.PADS_BANK0,
            Sio::new(chip.SIO).gpio_bank0,
            resets,
        );
        let mut idle = self.0.borrow_mut();
        let channels = idle.ch2.take().zip(idle.ch3.take()).expect("both are idle");
        let (clock, rate) = (125.MHz(), bits_per_second.Hz());
        if driver == 0 {
            let pins = (
                pins.gpio7.into_function::<FunctionSpi>(),
                pins.gpio4.into_function::<FunctionSpi>(),
                pins.gpio6.into_function::<FunctionSpi>(),
            );
            let spi = Spi::<_, _, _, 8>::new(chip.SPI0, pins).init(resets, clock, rate, MODE_0);
            return Driver::new(SpiTarget(Some((channels, spi))));
        }
        let pins = (pins.gpio0.into_function(), pins.gpio1.into_function());
        let config = UartConfig::new(rate, DataBits::Eight, None, StopBits::One);
        let uart = UartPeripheral::new(chip.UART0, pins, resets).enable(config, clock);
        Driver::new(UartTarget(Some((
            channels.0,
            uart.expect("the rate is valid").split(),
        ))))
    }
}

/// A transfer takes its channels and its targets, and gives them back.
struct SpiTarget<A, B, S>(Option<((A, B), S)>);

impl<A, B, S> Forward for SpiTarget<A, B, S>
where
    A: SingleChannel + 'static,
    B: SingleChannel + 'static,
    S: SpiBus
        + ReadTarget<ReceivedWord = u8>
        + WriteTarget<TransmittedWord = u8>
        + EndlessReadTarget
        + EndlessWriteTarget
        + 'static,
{
    async fn forward(&mut self, call: Call<'_>) -> Ended {
        let ((mut first, mut second), mut spi) = self.0.take().expect("calls do not nest");
        let mut ended = Ended::Whole;
        match call {
            Call::Write(words) => {
                (first, _, spi) = single_buffer::Config::new(first, lent(words), spi)
                    .start()
                    .wait();
            }
            Call::Transfer(read, write) => {
                let config =
                    bidirectional::Config::new((first, second), lent(write), spi, lent_mut(read));
                ((first, second), _, spi, _) = config.start().wait();
            }
            _ => ended = spi.flush().into(),
        }
        self.0 = Some(((first, second), spi));
        ended
    }
}

struct UartTarget<C, R, W>(Option<(C, (R, W))>);

impl<C, R, W> Forward for UartTarget<C, R, W>
where
    C: SingleChannel + 'static,
    R: ReadTarget<ReceivedWord = u8> + 'static,
    W: WriteTarget<TransmittedWord = u8> + embedded_io::Write + 'static,
{
    async fn forward(&mut self, call: Call<'_>) -> Ended {
        let (mut channel, (mut reader, mut writer)) = self.0.take().expect("calls do not nest");
        let mut ended = Ended::Whole;
        match call {
            Call::Write(words) => {
                (channel, _, writer) = single_buffer::Config::new(channel, lent(words), writer)
                    .start()
                    .wait();
            }
            Call::Read(words) => {
                (channel, reader, _) = single_buffer::Config::new(channel, reader, lent_mut(words))
                    .start()
                    .wait();
            }
            _ => ended = writer.flush().into(),
        }
        self.0 = Some((channel, (reader, writer)));
        ended
    }
}

fn lent(words: &[u8]) -> &'static [u8] {
    // SAFETY: each transfer is waited for, and what it gives back is dropped, within the call.
    unsafe { &*(words as *const [u8]) }
}

fn lent_mut(words: &mut [u8]) -> &'static mut [u8] {
    // SAFETY: as for `lent`.
    unsafe { &mut *(words as *mut [u8]) }
}
