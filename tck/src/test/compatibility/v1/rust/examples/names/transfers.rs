//! The `transfer` and `stream` profiles.

use dma_tck::stream::{self, DoubleBuffer, Flow, Kind, Memory, StreamAdapter};
use dma_tck::transfer::{
    signal, Completion, Declaration, Endpoint, Fences, Handle, Operation, Port, Returned, Route,
    Transfer, TransferAdapter, UnequalLengths,
};
use dma_tck::{Buffer, Irq, Ownership, Refused, Span, Word};

use crate::{comparable, plain, Least, Most};

const TRANSFERS: Declaration = Declaration::holding(Ownership::Owned)
    .and(Ownership::Borrowed)
    .with_fences(Fences::Instruction)
    .with_fences(Fences::Compiler)
    .with_unequal_lengths(UnequalLengths::ShorterCounts)
    .with_unequal_lengths(UnequalLengths::Refused)
    .with_unequal_lengths(UnequalLengths::OneCount)
    .with_completion(Completion::Polled)
    .with_completion(Completion::Future)
    .with_completion(Completion::Callback)
    .with_error_reports()
    .shared_with_handler()
    .without(Operation::IsDone)
    .without(Operation::Abort);

const _: () = plain::<(Declaration, stream::Declaration, Port)>();
const _: () = comparable::<(Completion, Fences, Kind, Operation, UnequalLengths)>();
const _: fn(u8) = signal;
const _: fn(Port) -> (u32, u8) = |port| (port.address(), port.dreq());
const _: fn(&'static [u8], &'static mut [u8]) -> Returned = Returned::new;
const _: fn(Least, Most) -> Returned = Returned::new;

impl<W: Word> TransferAdapter<W> for Least {
    const DECLARATION: Declaration = TRANSFERS;
}

impl<W: Word> TransferAdapter<W> for Most {
    const DECLARATION: Declaration = TRANSFERS;

    fn start_owned(
        &'static self,
        _: u8,
        route: Route<Buffer<W>>,
    ) -> Result<Handle<'static>, Refused> {
        Ok(Handle::from_future(async move {
            match route {
                Route::MemoryToMemory(from, to) => Returned::new(from, to),
                Route::MemoryToPort(from, port) => Returned::new(from, port),
                Route::PortToMemory(port, to) => Returned::new(port, to),
            }
        }))
    }

    fn start_static(
        &'static self,
        _: u8,
        _: Route<&'static mut [W]>,
    ) -> Result<Handle<'static>, Refused> {
        Ok(Handle::new(Most))
    }

    fn start_borrowed<'a>(
        &'static self,
        _: u8,
        _: Route<&'a mut [W]>,
    ) -> Result<Handle<'a>, Refused> {
        Ok(Handle::new(Least))
    }

    fn run_scoped(
        &'static self,
        _: u8,
        _: Route<&mut [W]>,
        meanwhile: impl FnOnce() -> Result<(), Refused>,
    ) -> Result<(), Refused> {
        meanwhile()
    }

    fn on_forget(&'static self, _: u8) {}
}

impl Endpoint for Least {}

impl Endpoint for Most {
    fn into_span(self) -> Option<Span> {
        None
    }
}

impl Transfer for Least {
    fn wait(self) -> Returned {
        Returned::new((), ())
    }
}

impl Transfer for Most {
    fn is_done(&mut self) -> bool {
        true
    }

    fn wait(self) -> Returned {
        Returned::new((), ())
    }

    fn abort(self) -> Returned {
        self.wait()
    }

    fn on_interrupt(&mut self, _: Irq) {}
}

impl<W: Word> StreamAdapter<W> for Least {
    const DECLARATION: stream::Declaration =
        stream::Declaration::of(Ownership::Static, Kind::Duplex);
    type Buffer = &'static mut [W];
}

impl<W: Word> StreamAdapter<W> for Most {
    const DECLARATION: stream::Declaration =
        stream::Declaration::of(Ownership::Owned, Kind::DoubleBuffer)
            .and(Kind::Duplex)
            .without(Operation::Abort)
            .without_words::<u16>()
            .only_on(&[(0, 1)]);
    type Buffer = Buffer<W>;

    fn start_double_buffer(
        &'static self,
        _: (u8, u8),
        flow: Flow<Buffer<W>>,
    ) -> Result<stream::Handle<Buffer<W>>, Refused> {
        let (Flow::ToPort(first, _) | Flow::FromPort(_, first)) = flow;
        Ok(double_buffer::<W, _>(first))
    }

    fn start_duplex(
        &'static self,
        _: (u8, u8),
        _: Buffer<W>,
        _: Port,
        _: Port,
        _: Buffer<W>,
    ) -> Result<stream::Handle<Buffer<W>>, Refused> {
        Ok(stream::Handle::duplex(Most))
    }
}

fn double_buffer<W: Word, B: Memory<W>>(_: B) -> stream::Handle<B> {
    stream::Handle::double_buffer(Most)
}

impl<B> DoubleBuffer<B> for Most {
    fn queue(self, _: B) -> Self {
        self
    }

    fn swap(self) -> (impl Endpoint, Self) {
        ((), self)
    }
}
