//! What a system call hands to the kernel.

use embedded_dma::{ReadBuffer, WriteBuffer};

/// A pointer and a length from a process. It makes no reference, since shares may overlap.
pub struct UserMemory {
    start: *mut u8,
    len: usize,
}

impl UserMemory {
    /// # Safety
    ///
    /// Unless `len` is 0, the bytes are a live process's, and stay so while this value exists.
    pub unsafe fn new(start: *mut u8, len: usize) -> Self {
        Self { start, len }
    }
}

// SAFETY: the answer never changes, and `new` was promised that the bytes stay.
unsafe impl ReadBuffer for UserMemory {
    type Word = u8;

    unsafe fn read_buffer(&self) -> (*const u8, usize) {
        (self.start, self.len)
    }
}

// SAFETY: as for `ReadBuffer`, and each bit pattern is a `u8`.
unsafe impl WriteBuffer for UserMemory {
    type Word = u8;

    unsafe fn write_buffer(&mut self) -> (*mut u8, usize) {
        (self.start, self.len)
    }
}
