//! Uses every public item that 0.2.0 added, and is compiled but never run. If the crate no longer
//! compiles this, mend the crate.
#![no_std]
#![no_main]
// This is frozen, so the advice of a later clippy could not be followed.
#![allow(clippy::all, dead_code)]

use dma_tck::serial::{self, Bus, Call, Calls, Driver, Ended, Forward, Operation, SerialAdapter};
use dma_tck::stream::{self, DoubleBuffer, Kind, Ring, StreamAdapter};
use dma_tck::transfer::{self, CallerDuty, Direction, Feature, Fences, Port, Returned};
use dma_tck::transfer::{Transfer, TransferAdapter};
use dma_tck::{lease, process, slice::Range, Adapter, Irq, Ownership, Refused, Word};

struct Hal;

impl Adapter for Hal {}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    dma_tck::on_interrupt(Irq::Dma0);
    dma_tck::serve!(Hal = Hal, name: "names", profiles: [transfer, stream, serial])
}

impl<W: Word> TransferAdapter<W> for Hal {
    // SAFETY: it never runs.
    const DECLARATION: transfer::Declaration = unsafe {
        transfer::Declaration::holding(Ownership::Static)
            .with_routes(&[Direction::MemoryToMemory, Direction::MemoryToPeripheral])
            .with_word_sizes(&[1])
            .with_channels(&[2])
            .with_lengths(1, 2)
            .offering(Feature::Claim)
            .offering(Feature::Release)
            .offering(Feature::Progress)
            .offering(Feature::NoWait)
            .offering(Feature::LateStop)
            .leaving_to_caller(CallerDuty::IdleChannel)
            .leaving_to_caller(CallerDuty::Alignment)
            .leaving_to_caller(CallerDuty::CountAboveZero)
    };

    fn claim(&'static self, wanted: u8) -> u8 {
        wanted
    }

    fn release(&'static self, channel: u8) {
        transfer::signal_failure(channel);
    }
}

impl Transfer for Hal {
    fn wait(self) -> Returned {
        Returned::new((), ()).with_progress(0usize)
    }

    fn stop(&mut self) {}

    fn progress(&mut self) -> usize {
        0
    }
}

impl<W: Word> StreamAdapter<W> for Hal {
    const DECLARATION: stream::Declaration = stream::Declaration::of(Ownership::Static, Kind::Ring)
        .with_fences(Fences::Compiler)
        .shared_with_handler()
        .with_word_sizes(&[1])
        .with_routes(&[Direction::PeripheralToMemory])
        .with_channels(&[0, 1])
        .with_lengths(1, 2)
        .leaving_fifos_to_caller()
        .endless()
        .with_filler(0u32);

    type Buffer = &'static mut [W];

    fn start_ring(
        &'static self,
        _: (u8, u8),
        _: Port,
        _: &'static mut [W],
    ) -> Result<stream::Handle<Self::Buffer>, Refused> {
        Ok(stream::Handle::ring::<W, Hal>(Hal))
    }
}

impl<W> Ring<W> for Hal {
    fn read(&mut self, _: &mut [W]) -> Option<usize> {
        None
    }

    fn stop(self) {}

    fn on_interrupt(&mut self, _: Irq) {}
}

impl SerialAdapter for Hal {
    const DRIVERS: &'static [serial::Declaration] = &[
        serial::Declaration::of(c"a", Bus::Spi0, Calls::Block).offering(serial::Feature::OneLength),
        serial::Declaration::of(c"b", Bus::Spi1, Calls::CallBack)
            .offering(serial::Feature::SetsRate)
            .only(&[Operation::Transfer, Operation::TransferInPlace]),
        serial::Declaration::of(c"c", Bus::Uart0, Calls::CallBackOrAbort).only(&[
            Operation::Write,
            Operation::Read,
            Operation::Flush,
        ]),
        serial::Declaration::of(c"d", Bus::Uart1, Calls::Futures)
            .offering(serial::Feature::ErrorReports)
            .offering(serial::Feature::ReadsFromNow),
    ];

    fn open(&'static self, _: usize, _: u32) -> Driver {
        Driver::new(Hal)
    }
}

impl Forward for Hal {
    async fn forward(&mut self, call: Call<'_>) -> Ended {
        serial::wake();
        match call {
            Call::Write(from) => Ended::Moved(from.len()),
            Call::Read(to) => Ok::<usize, ()>(to.len()).into(),
            Call::Transfer(to, from) => Ok::<(), ()>(to.copy_from_slice(from)).into(),
            Call::TransferInPlace(_) | Call::Flush if serial::sleep() => Ended::Whole,
            _ => Ended::Failed,
        }
    }
}

fn by_standard_traits(
    spi: impl embedded_hal::spi::SpiBus + 'static,
    async_spi: impl embedded_hal_async::spi::SpiBus + 'static,
    uart: impl embedded_io::Read + embedded_io::Write + 'static,
    async_uart: impl embedded_io_async::Read + embedded_io_async::Write + 'static,
) -> [Driver; 4] {
    [
        Driver::spi(spi),
        Driver::async_spi(async_spi),
        Driver::uart(uart),
        Driver::async_uart(async_uart),
    ]
}

fn losing<B>(mut stream: impl DoubleBuffer<B>) -> bool {
    stream.has_lost_words()
}

fn copying(view: impl process::View, to: Range, from: Range) -> Result<(), Refused> {
    view.copy_to(to, &mut [0u8])?;
    view.copy_from(from, &[0u8])
}

const _: Feature = Feature::OwnChannels;
const _: lease::Feature = lease::Feature::CheckedWindows;
const _: process::Declaration = process::Declaration::usual().with_copies();
