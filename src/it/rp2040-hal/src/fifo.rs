//! Describes the kit's test peripheral to the HAL, as the HAL's own drivers describe theirs.

use core::marker::PhantomData;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use dma_tck::transfer::{Endpoint, Port};
use rp2040_hal::dma::{ReadTarget, WriteTarget};

/// The HAL asks a type for its DREQ, not a value. It asks only while starting a transfer, and
/// that transfer's FIFO is the one made last.
static DREQ: AtomicU8 = AtomicU8::new(0);

pub struct Fifo<W>(u32, PhantomData<W>);

impl<W> Fifo<W> {
    pub fn new(port: Port) -> Self {
        DREQ.store(port.dreq(), Relaxed);
        Fifo(port.address(), PhantomData)
    }
}

impl<W> Endpoint for Fifo<W> {}

// SAFETY: the address is a data register that is always there, and is not incremented.
unsafe impl<W> ReadTarget for Fifo<W> {
    type ReceivedWord = W;

    fn rx_treq() -> Option<u8> {
        Some(DREQ.load(Relaxed))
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
        Some(DREQ.load(Relaxed))
    }

    fn tx_address_count(&mut self) -> (u32, u32) {
        (self.0, u32::MAX)
    }

    fn tx_increment(&self) -> bool {
        false
    }
}
