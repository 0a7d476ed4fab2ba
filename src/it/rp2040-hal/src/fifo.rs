//! Describes the kit's test peripheral to the HAL, as the HAL's own drivers describe theirs.

use core::marker::PhantomData;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use dma_tck::transfer::{Endpoint, Port};
use hal::dma::{EndlessReadTarget, EndlessWriteTarget, ReadTarget, WriteTarget};

/// The HAL asks a type for its DREQ, not a value. It asks only while it sets a channel up, and
/// that channel's FIFO is the one named last.
static TX_DREQ: AtomicU8 = AtomicU8::new(0);
static RX_DREQ: AtomicU8 = AtomicU8::new(0);

pub fn pace_by(transmit: Port, receive: Port) {
    TX_DREQ.store(transmit.dreq(), Relaxed);
    RX_DREQ.store(receive.dreq(), Relaxed);
}

pub struct Fifo<W>(u32, PhantomData<W>);

impl<W> Fifo<W> {
    pub fn new(port: Port) -> Self {
        Self::duplex(port, port)
    }

    /// Takes one data register, with each direction's DREQ.
    pub fn duplex(transmit: Port, receive: Port) -> Self {
        pace_by(transmit, receive);
        Fifo(transmit.address(), PhantomData)
    }
}

impl<W> Endpoint for Fifo<W> {}
impl<W> EndlessReadTarget for Fifo<W> {}
impl<W> EndlessWriteTarget for Fifo<W> {}

// SAFETY: the address is a data register that is always there, and is not incremented.
unsafe impl<W> ReadTarget for Fifo<W> {
    type ReceivedWord = W;

    fn rx_treq() -> Option<u8> {
        Some(RX_DREQ.load(Relaxed))
    }

    fn rx_address_count(&self) -> (u32, u32) {
        (self.0, u32::MAX)
    }

    fn rx_increment(&self) -> bool {
        false
    }
}

// SAFETY: as for `ReadTarget`.
unsafe impl<W> WriteTarget for Fifo<W> {
    type TransmittedWord = W;

    fn tx_treq() -> Option<u8> {
        Some(TX_DREQ.load(Relaxed))
    }

    fn tx_address_count(&mut self) -> (u32, u32) {
        (self.0, u32::MAX)
    }

    fn tx_increment(&self) -> bool {
        false
    }
}
