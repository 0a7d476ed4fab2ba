//! The `serial` profile: SPI, UART and I2C drivers on top of the DMA. Words are bytes.

mod declaration;
pub(crate) mod entry;
#[cfg(any(feature = "embedded-hal", feature = "embedded-io"))]
mod traits;

use core::future::Future;

pub use declaration::{Bus, Calls, Declaration, Feature, Operation};
pub use entry::Driver;

use crate::{host, Adapter};

/// Where the kit's device is on an I2C bus.
pub const I2C_ADDRESS: u8 = 0x2A;

/// Constructs drivers for the kit.
pub trait SerialAdapter: Adapter {
    /// What each driver is like.
    const DRIVERS: &'static [Declaration];

    /// Constructs one of the [`DRIVERS`](Self::DRIVERS), by its index. A scenario opens only one.
    fn open(&'static self, driver: usize, bits_per_second: u32) -> Driver;
}

/// One call. A buffer may be empty.
#[derive(Debug)]
#[non_exhaustive]
pub enum Call<'a> {
    /// Sends the words.
    Write(&'a [u8]),
    /// Fills the buffer.
    Read(&'a mut [u8]),
    /// An SPI clocks the longer of a destination and a source. An I2C writes, and then reads.
    Transfer(&'a mut [u8], &'a [u8]),
    /// An SPI sends a buffer, and receives into it.
    TransferInPlace(&'a mut [u8]),
    /// Waits until the last bit has left.
    Flush,
}

/// How a call has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ended {
    /// It has moved all its words.
    Whole,
    /// A UART has read or written so many.
    Moved(usize),
    /// The driver reports an error.
    Failed,
}

impl<E> From<Result<(), E>> for Ended {
    fn from(result: Result<(), E>) -> Self {
        result.map_or(Self::Failed, |()| Self::Whole)
    }
}

impl<E> From<Result<usize, E>> for Ended {
    fn from(result: Result<usize, E>) -> Self {
        result.map_or(Self::Failed, Self::Moved)
    }
}

/// Forwards calls to a driver that has none of the standard traits.
pub trait Forward: 'static {
    /// Write it as an `async fn`. For a driver that blocks, it never awaits.
    fn forward(&mut self, call: Call<'_>) -> impl Future<Output = Ended>;
}

/// Call it from the callback of a driver that has one.
pub fn wake() {
    host::serial_wake();
}

/// Takes interrupts until [`wake`]. Returns false if the caller gives up: abort the call then.
#[must_use]
pub fn sleep() -> bool {
    host::serial_sleep()
}
