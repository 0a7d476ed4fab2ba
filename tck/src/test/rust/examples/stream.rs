//! Declares every choice of the `stream` profile, so that a test can read them back from the table.
#![no_std]
#![no_main]
#![forbid(unsafe_code)]

use dma_tck::stream::{Declaration, Kind, StreamAdapter};
use dma_tck::transfer::{Direction, Fences};
use dma_tck::{Adapter, Ownership, Word};

dma_tck::adapter!(Narrow, name: "narrow", profiles: [stream]);

struct Narrow;

impl Adapter for Narrow {
    fn init() -> Self {
        Narrow
    }
}

impl<W: Word> StreamAdapter<W> for Narrow {
    const DECLARATION: Declaration = Declaration::of(Ownership::Static, Kind::DoubleBuffer)
        .with_fences(Fences::Compiler)
        .with_routes(&[Direction::PeripheralToMemory])
        .with_word_sizes(&[2, 4])
        .with_channels(&[3, 5, 6])
        .with_lengths(16, 512)
        .leaving_fifos_to_caller();

    type Buffer = &'static mut [W];
}
