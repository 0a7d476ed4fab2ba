//! A DMA buffer while the DMA has it.

use core::{fmt, mem::ManuallyDrop};

use embedded_dma::{ReadBuffer, WriteBuffer};

const CHANNELS: u8 = 12;
const CH0_AL1_CTRL: usize = 0x5000_0010;
const CHANNEL_STRIDE: usize = 0x40;
const BUSY: u32 = 1 << 24;

/// Orders the CPU's accesses to some words against the DMA's.
pub trait DmaFence {
    /// Makes the CPU's stores so far visible to the DMA.
    fn release<W>(self, words: *const W, length: usize);

    /// Makes the DMA's writes so far visible to the CPU.
    fn acquire<W>(self, words: *const W, length: usize);
}

/// Holds a buffer out of reach. Dropping it leaks the buffer, since nobody has seen the DMA end.
pub struct Loan<B, W> {
    buffer: ManuallyDrop<B>,
    words: *const W,
    length: usize,
    writable: bool,
}

impl<B, W> Loan<B, W> {
    /// Lends a buffer for the DMA to read.
    pub fn for_reading(buffer: B, fence: impl DmaFence) -> Self
    where
        B: ReadBuffer<Word = W>,
    {
        // SAFETY: nothing calls the buffer again until it is taken.
        let (words, length) = unsafe { buffer.read_buffer() };
        Self::released(buffer, words, length, false, fence)
    }

    /// Lends a buffer for the DMA to read or write.
    pub fn for_writing(mut buffer: B, fence: impl DmaFence) -> Self
    where
        B: WriteBuffer<Word = W>,
    {
        // SAFETY: nothing calls the buffer again until it is taken.
        let (words, length) = unsafe { buffer.write_buffer() };
        Self::released(buffer, words, length, true, fence)
    }

    fn released(
        buffer: B,
        words: *const W,
        length: usize,
        writable: bool,
        fence: impl DmaFence,
    ) -> Self {
        fence.release(words, length);
        Self {
            buffer: ManuallyDrop::new(buffer),
            words,
            length,
            writable,
        }
    }

    /// Returns the pointer and the length to program the DMA with.
    pub fn words(&self) -> (*const W, usize) {
        (self.words, self.length)
    }

    /// Gives the buffer back, with all that the DMA wrote.
    ///
    /// # Safety
    ///
    /// The DMA was seen to end, and will not touch the buffer again.
    pub unsafe fn take(self, fence: impl DmaFence) -> B {
        if self.writable {
            fence.acquire(self.words, self.length);
        }
        ManuallyDrop::into_inner(self.buffer)
    }

    /// As [`Self::take`], unless the channel that moves the buffer is busy.
    pub fn try_take(self, channel: u8, fence: impl DmaFence) -> Result<B, Self> {
        if is_busy(channel) {
            return Err(self);
        }
        // SAFETY: BUSY falls only when the channel's last write has landed.
        Ok(unsafe { self.take(fence) })
    }
}

fn is_busy(channel: u8) -> bool {
    assert!(channel < CHANNELS, "there is no such channel");
    let control = (CH0_AL1_CTRL + usize::from(channel) * CHANNEL_STRIDE) as *const u32;
    // SAFETY: this is a register of the RP2040, and reading it has no effect.
    unsafe { control.read_volatile() & BUSY != 0 }
}

/// Leaves the contents out, since the DMA may be writing them.
impl<B, W> fmt::Debug for Loan<B, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Loan({} words at {:p})", self.length, self.words)
    }
}
