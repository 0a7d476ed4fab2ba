//! What one driver is like.

use core::ffi::{c_char, CStr};

/// The peripheral that a driver drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bus {
    /// SPI0.
    Spi0,
    /// SPI1.
    Spi1,
    /// UART0.
    Uart0,
    /// UART1.
    Uart1,
    /// I2C0.
    I2c0,
    /// I2C1.
    I2c1,
}

/// How its calls end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Calls {
    /// By returning.
    Block,
    /// By a callback, for which the adapter [`sleep`](super::sleep)s.
    CallBack,
    /// By a callback, or by an abort.
    CallBackOrAbort,
    /// They are futures, which may be dropped at any poll.
    Futures,
}

/// A kind of [`Call`](super::Call).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Operation {
    Write = 1,
    Read = 2,
    Transfer = 4,
    TransferInPlace = 8,
    Flush = 16,
}

/// What only some drivers do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// A UART's read reports an overrun, a break, and a parity or framing error.
    ErrorReports = 1,
    /// A UART's read takes only the words that come once it has started the DMA.
    ReadsFromNow = 2,
    /// An SPI's transfer has one length for both buffers.
    OneLength = 4,
    /// It sets the rate asked for: a UART to 3%, an SPI to that or at least half.
    SetsRate = 8,
    /// An SPI sends and takes the lowest bit of each word first.
    LsbFirst = 16,
}

/// A driver's choices. Unless told otherwise, it has no feature, and it writes, reads and flushes.
/// An SPI then also has both transfers. An I2C has no flush, and its transfer writes and then reads.
#[derive(Clone, Copy, Debug)]
#[must_use]
#[repr(C)]
pub struct Declaration {
    name: *const c_char,
    bus: u32,
    calls: u32,
    operations: u32,
    features: u32,
}

impl Declaration {
    /// Declares a driver, by the name that reports give it.
    pub const fn of(name: &'static CStr, bus: Bus, calls: Calls) -> Self {
        Self {
            name: name.as_ptr(),
            bus: bus as u32,
            calls: calls as u32,
            operations: 0,
            features: 0,
        }
    }

    /// Declares the only operations that it has.
    pub const fn only(mut self, mut operations: &[Operation]) -> Self {
        assert!(!operations.is_empty(), "declare at least one operation");
        self.operations = 0;
        while let [operation, rest @ ..] = operations {
            self.operations |= *operation as u32;
            operations = rest;
        }
        self
    }

    /// Declares a feature.
    pub const fn offering(mut self, feature: Feature) -> Self {
        self.features |= feature as u32;
        self
    }

    /// Declares that each call selects the SPI's device by itself, by setting this GPIO low.
    pub const fn selecting_by(mut self, gpio: u8) -> Self {
        assert!(gpio < 30, "the GPIOs go from 0 to 29");
        self.features = self.features & !0xFF00 | (gpio as u32 + 1) << 8;
        self
    }

    /// Declares that a call gives up by itself after so many milliseconds, of 1 to 10,000.
    pub const fn timing_out_after(mut self, millis: u16) -> Self {
        self.features = self.features & 0xFFFF | (millis as u32) << 16;
        self
    }
}
