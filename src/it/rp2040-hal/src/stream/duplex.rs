//! The bidirectional API.

use dma_tck::stream::Handle;
use dma_tck::transfer::{Returned, Transfer};
use dma_tck::{Buffer, Word};
use rp2040_hal::dma::{bidirectional, SingleChannel};

use crate::fifo::Fifo;

pub fn start<A: SingleChannel + 'static, B: SingleChannel + 'static, W: Word>(
    tokens: (A, B),
    put_back: impl FnOnce(A, B) + 'static,
    source: Buffer<W>,
    spi: Fifo<W>,
    destination: Buffer<W>,
) -> Handle<Buffer<W>> {
    let config = bidirectional::Config::new(tokens, source, spi, destination);
    Handle::duplex(Running(config.start(), put_back))
}

struct Running<A: SingleChannel, B: SingleChannel, W: Word, P>(
    bidirectional::Transfer<A, B, Buffer<W>, Fifo<W>, Buffer<W>>,
    P,
);

impl<A: SingleChannel, B: SingleChannel, W: Word, P: FnOnce(A, B)> Transfer
    for Running<A, B, W, P>
{
    fn is_done(&mut self) -> bool {
        self.0.is_done()
    }

    fn wait(self) -> Returned {
        let ((first, second), source, _, destination) = self.0.wait();
        self.1(first, second);
        Returned::new(source, destination)
    }
}
