//! Lets a receiving stream end.

use dma_tck::{Buffer, Word};
use hal::dma::{EndlessWriteTarget, WriteTarget};

/// A buffer that is marked as endless, because the HAL has the last `wait` only for such a
/// destination. The marker has no methods, and the HAL still takes the buffer's true length.
pub struct Sink<W>(pub Buffer<W>);

impl<W: Word> EndlessWriteTarget for Sink<W> {}

// SAFETY: every answer is that of the HAL's own implementation for the buffer.
unsafe impl<W: Word> WriteTarget for Sink<W> {
    type TransmittedWord = W;

    fn tx_treq() -> Option<u8> {
        Buffer::<W>::tx_treq()
    }

    fn tx_address_count(&mut self) -> (u32, u32) {
        self.0.tx_address_count()
    }

    fn tx_increment(&self) -> bool {
        self.0.tx_increment()
    }
}
