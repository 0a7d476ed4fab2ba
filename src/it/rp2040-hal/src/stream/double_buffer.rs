//! The double-buffer API, whose types say which way the words flow and whether a buffer is queued.

use dma_tck::stream::{DoubleBuffer, Flow, Handle};
use dma_tck::transfer::{Endpoint, Port, Returned, Transfer};
use dma_tck::{Buffer, Irq, Word};
use hal::dma::double_buffer::{self, Config, ReadNext, WriteNext};
use hal::dma::SingleChannel;

use super::sink::Sink;
use crate::fifo::{self, Fifo};

pub fn start<A: SingleChannel + 'static, B: SingleChannel + 'static, W: Word>(
    tokens: (A, B),
    put_back: impl FnOnce(A, B) + 'static,
    flow: Flow<Buffer<W>>,
) -> Handle<Buffer<W>> {
    let (port, state) = match flow {
        Flow::ToPort(from, port) => {
            let config = Config::new(tokens, from, Fifo::new(port));
            (port, State::Sending(config.start()))
        }
        Flow::FromPort(port, to) => {
            let config = Config::new(tokens, Fifo::new(port), Sink(to));
            (port, State::Receiving(config.start()))
        }
    };
    Handle::double_buffer(Running {
        state,
        port,
        put_back,
    })
}

type Sending<A, B, W, S> = double_buffer::Transfer<A, B, Buffer<W>, Fifo<W>, S>;
type Receiving<A, B, W, S> = double_buffer::Transfer<A, B, Fifo<W>, Sink<W>, S>;

enum State<A: SingleChannel, B: SingleChannel, W: Word> {
    Sending(Sending<A, B, W, ()>),
    SendingQueued(Sending<A, B, W, ReadNext<Buffer<W>>>),
    Receiving(Receiving<A, B, W, ()>),
    ReceivingQueued(Receiving<A, B, W, WriteNext<Sink<W>>>),
}

struct Running<A: SingleChannel, B: SingleChannel, W: Word, P> {
    state: State<A, B, W>,
    port: Port,
    put_back: P,
}

impl<A: SingleChannel, B: SingleChannel, W: Word, P: FnOnce(A, B)> Transfer
    for Running<A, B, W, P>
{
    fn is_done(&mut self) -> bool {
        match &self.state {
            State::Sending(transfer) => transfer.is_done(),
            State::SendingQueued(transfer) => transfer.is_done(),
            State::Receiving(transfer) => transfer.is_done(),
            State::ReceivingQueued(transfer) => transfer.is_done(),
        }
    }

    /// Its channels stay masked: `check_irq0` cannot clear the flag of the one that is not current.
    fn on_interrupt(&mut self, _: Irq) {}

    fn wait(self) -> Returned {
        let (first, second, buffer) = match self.state {
            State::Sending(transfer) => {
                let (first, second, from, _) = transfer.wait();
                (first, second, from)
            }
            State::Receiving(transfer) => {
                let (first, second, _, to) = transfer.wait();
                (first, second, to.0)
            }
            _ => unreachable!("the kit waits only while nothing is queued"),
        };
        (self.put_back)(first, second);
        Returned::new(buffer, ())
    }
}

impl<A: SingleChannel, B: SingleChannel, W: Word, P: FnOnce(A, B)> DoubleBuffer<Buffer<W>>
    for Running<A, B, W, P>
{
    fn queue(mut self, next: Buffer<W>) -> Self {
        fifo::pace_by(self.port, self.port);
        self.state = match self.state {
            State::Sending(transfer) => State::SendingQueued(transfer.read_next(next)),
            State::Receiving(transfer) => State::ReceivingQueued(transfer.write_next(Sink(next))),
            _ => unreachable!("the kit queues one buffer at a time"),
        };
        self
    }

    fn swap(mut self) -> (impl Endpoint, Self) {
        let finished;
        (finished, self.state) = match self.state {
            State::SendingQueued(transfer) => {
                let (from, transfer) = transfer.wait();
                (from, State::Sending(transfer))
            }
            State::ReceivingQueued(transfer) => {
                let (to, transfer) = transfer.wait();
                (to.0, State::Receiving(transfer))
            }
            _ => unreachable!("the kit swaps only while a buffer is queued"),
        };
        (finished, self)
    }
}
