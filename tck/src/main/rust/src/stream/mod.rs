//! The `stream` profile: a driver that puts two channels on one job.

mod abi;
mod declaration;
pub(crate) mod entry;
mod handle;
mod memory;

pub use declaration::{Declaration, Kind};
pub use handle::{DoubleBuffer, Handle, Ring};
pub use memory::Memory;

use crate::transfer::Port;
use crate::{host, Adapter, Refused, Word};

/// Where a double-buffered stream's words come from and go to. `B` is its first buffer.
#[derive(Debug)]
pub enum Flow<B> {
    /// From the buffers to the test peripheral.
    ToPort(B, Port),
    /// From the test peripheral to the buffers.
    FromPort(Port, B),
}

/// Starts streams of `W` words on two channels.
///
/// Implement it for `u8`, `u16` and `u32`, usually in one generic `impl`, with one method for each
/// [`Kind`] that is declared.
#[allow(unused_variables)]
pub trait StreamAdapter<W: Word>: Adapter {
    /// The HAL's choices, the same for every word.
    const DECLARATION: Declaration;

    /// [`Buffer<W>`](crate::Buffer) if the HAL owns its buffers, and else `&'static mut [W]`.
    type Buffer: Memory<W>;

    /// Starts the first buffer on the first channel.
    fn start_double_buffer(
        &'static self,
        channels: (u8, u8),
        flow: Flow<Self::Buffer>,
    ) -> Result<Handle<Self::Buffer>, Refused> {
        host::fault("it declares Kind::DoubleBuffer but lacks start_double_buffer")
    }

    /// Sends `source` through an SPI on the first channel, and receives as many words on the
    /// second. The ports are its data register, with each direction's DREQ. `W` is `u8`.
    fn start_duplex(
        &'static self,
        channels: (u8, u8),
        source: Self::Buffer,
        transmit: Port,
        receive: Port,
        destination: Self::Buffer,
    ) -> Result<Handle<Self::Buffer>, Refused> {
        host::fault("it declares Kind::Duplex but lacks start_duplex")
    }

    /// Starts to fill a ring, whose length is a power of two. Refuses one that is misaligned.
    fn start_ring(
        &'static self,
        channels: (u8, u8),
        source: Port,
        ring: &'static mut [W],
    ) -> Result<Handle<Self::Buffer>, Refused> {
        host::fault("it declares Kind::Ring but lacks start_ring")
    }
}
