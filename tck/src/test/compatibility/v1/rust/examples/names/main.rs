//! Uses every public item of version 1, and is compiled but never run. `Least` implements only what
//! it must, and `Most` all that it can.
#![no_std]
#![no_main]
// This is frozen, so the advice of a later clippy could not be followed.
#![allow(clippy::all)]

mod buffers;
mod leases;
mod processes;
mod transfers;

use core::{fmt::Debug, ops::DerefMut};

use dma_tck::{Access, Adapter, Buffer, Irq, Ownership, Refused, Span, Word};
use embedded_dma::{ReadBuffer, WriteBuffer};

dma_tck::adapter!(Most, name: "names", profiles: [buffer, slice, lease, transfer, process, stream]);

#[allow(dead_code)]
#[derive(Debug)]
struct Least;

#[derive(Debug)]
struct Most;

impl Adapter for Least {
    fn init() -> Self {
        Least
    }
}

impl Adapter for Most {
    fn init() -> Self {
        Most
    }

    fn on_interrupt(&'static self, irq: Irq) {
        assert!(matches!(irq, Irq::Dma0 | Irq::Dma1));
    }
}

const fn plain<T: Copy + Debug>() {}

const fn comparable<T: Copy + Debug + Eq>() {}

const fn owning<W: Word, B>()
where
    B: DerefMut<Target = [W]> + Debug + Send + Sync + ReadBuffer<Word = W> + WriteBuffer<Word = W>,
{
}

const _: () = {
    comparable::<(Access, Irq, Ownership, Refused, Span)>();
    owning::<u8, Buffer<u8>>();
    owning::<u16, Buffer<u16>>();
    owning::<u32, Buffer<u32>>();
};

const _: fn(Refused) -> &'static str = |Refused(reason)| reason;
const _: fn((*const u8, usize)) -> Span = Span::from;
const _: fn((*mut u8, usize)) -> Span = Span::from;
const _: fn(Access) = |(Access::Read | Access::Write)| {};
