//! Forwards the `stream` profile to the double-buffer and bidirectional APIs, with owned buffers.

mod double_buffer;
mod duplex;
#[allow(unsafe_code)]
mod sink;

use dma_tck::stream::{Declaration, Flow, Handle, Kind, StreamAdapter};
use dma_tck::transfer::{Fences, Operation, Port};
use dma_tck::{Buffer, Ownership, Refused, Word};

use crate::Hal;

/// Calls `$start` with a pair's tokens, a closure that puts them back, and the arguments.
macro_rules! on_pair {
    ($hal:ident, $channels:ident, $start:path, $($argument:expr),+) => {
        match $channels {
            (0, 1) => on_pair!(@ $hal, ch0, ch1, $start, $($argument),+),
            (11, 4) => on_pair!(@ $hal, ch11, ch4, $start, $($argument),+),
            _ => Err(Refused("the adapter does not declare that pair")),
        }
    };
    (@ $hal:ident, $first:ident, $second:ident, $start:path, $($argument:expr),+) => {{
        let first = $hal.0.borrow_mut().$first.take();
        let second = $hal.0.borrow_mut().$second.take();
        let tokens = first.zip(second).ok_or(Refused("a channel's token is away"))?;
        let put_back = |first, second| {
            $hal.0.borrow_mut().$first = Some(first);
            $hal.0.borrow_mut().$second = Some(second);
        };
        Ok($start(tokens, put_back, $($argument),+))
    }};
}

impl<W: Word> StreamAdapter<W> for Hal {
    // Each pair of channels is a type of its own, and another copy of the HAL's code.
    const DECLARATION: Declaration = Declaration::of(Ownership::Owned, Kind::DoubleBuffer)
        .and(Kind::Duplex)
        .with_fences(Fences::Instruction)
        .shared_with_handler()
        .without(Operation::Abort)
        .only_on(&[(0, 1), (11, 4)]);

    type Buffer = Buffer<W>;

    fn start_double_buffer(
        &'static self,
        channels: (u8, u8),
        flow: Flow<Buffer<W>>,
    ) -> Result<Handle<Buffer<W>>, Refused> {
        on_pair!(self, channels, double_buffer::start, flow)
    }

    fn start_duplex(
        &'static self,
        channels: (u8, u8),
        source: Buffer<W>,
        transmit: Port,
        receive: Port,
        destination: Buffer<W>,
    ) -> Result<Handle<Buffer<W>>, Refused> {
        let spi = crate::fifo::Fifo::duplex(transmit, receive);
        on_pair!(self, channels, duplex::start, source, spi, destination)
    }
}
