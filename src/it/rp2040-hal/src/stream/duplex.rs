//! The bidirectional API, with both channels on DMA_IRQ_0.

use dma_tck::stream::Handle;
use dma_tck::transfer::{Returned, Transfer};
use dma_tck::{Buffer, Irq, Word};
use hal::dma::{bidirectional, SingleChannel};

use crate::fifo::Fifo;
use crate::orphans::Lent;

pub fn start<A: SingleChannel + 'static, B: SingleChannel + 'static, W: Word>(
    mut tokens: (A, B),
    put_back: impl FnOnce(A, B) + 'static,
    source: Buffer<W>,
    spi: Fifo<W>,
    destination: Buffer<W>,
) -> Handle<Buffer<W>> {
    let channels = [Lent(tokens.0.id()), Lent(tokens.1.id())];
    tokens.0.enable_irq0();
    tokens.1.enable_irq0();
    let config = bidirectional::Config::new(tokens, source, spi, destination);
    Handle::duplex(Running(config.start(), put_back, channels))
}

struct Running<A: SingleChannel, B: SingleChannel, W: Word, P>(
    bidirectional::Transfer<A, B, Buffer<W>, Fifo<W>, Buffer<W>>,
    P,
    [Lent; 2],
);

impl<A: SingleChannel, B: SingleChannel, W: Word, P: FnOnce(A, B)> Transfer
    for Running<A, B, W, P>
{
    fn is_done(&mut self) -> bool {
        self.0.is_done()
    }

    fn on_interrupt(&mut self, _: Irq) {
        self.0.check_irq0();
    }

    fn wait(self) -> Returned {
        let ((mut first, mut second), source, _, destination) = self.0.wait();
        first.disable_irq0();
        second.disable_irq0();
        self.2.into_iter().for_each(Lent::returned);
        self.1(first, second);
        Returned::new(source, destination)
    }
}
