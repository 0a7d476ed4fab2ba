//! Buffers of memory that a process shares for as long as it lives.

use core::{cell::Cell, marker::PhantomData, ptr::NonNull, slice};

use embedded_dma::{ReadBuffer, WriteBuffer};

/// Names one process for ever, although its slot passes to others.
#[derive(Clone, Copy)]
pub struct ProcessId {
    /// Tells which process lives in a slot now.
    pub kernel: fn(usize) -> Option<u32>,
    pub slot: usize,
    pub identifier: u32,
}

/// The process is dead, or there never was one.
pub struct Gone;

/// Marks a buffer that the kernel may only read.
#[derive(Default)]
pub struct ReadOnly;

/// Marks a buffer that the kernel may read and write.
#[derive(Default)]
pub struct ReadWrite;

/// A byte that may change under its reader, through an overlapping share.
#[repr(transparent)]
pub struct ReadOnlyByte(Cell<u8>);

impl ReadOnlyByte {
    pub fn get(&self) -> u8 {
        self.0.get()
    }
}

/// Shared memory. The default instance belongs to no process.
#[derive(Default)]
pub struct ProcessBuffer<Access> {
    owner: Option<ProcessId>,
    /// `None` for an empty share, whose address nobody has checked.
    start: Option<NonNull<u8>>,
    len: usize,
    access: PhantomData<Access>,
}

impl ProcessBuffer<ReadOnly> {
    /// # Safety
    ///
    /// The memory outlasts `memory`, until `owner` dies. No process dies within a closure.
    pub unsafe fn read_only(owner: ProcessId, memory: impl ReadBuffer<Word = u8>) -> Self {
        // SAFETY: no `&mut self` method of `memory` is called afterwards.
        let (start, len) = unsafe { memory.read_buffer() };
        Self::new(owner, start.cast_mut(), len)
    }
}

impl ProcessBuffer<ReadWrite> {
    /// # Safety
    ///
    /// As for [`ProcessBuffer::read_only`].
    pub unsafe fn read_write(owner: ProcessId, mut memory: impl WriteBuffer<Word = u8>) -> Self {
        // SAFETY: no `&mut self` method of `memory` is called afterwards.
        let (start, len) = unsafe { memory.write_buffer() };
        Self::new(owner, start, len)
    }

    pub fn mut_ptr(&self) -> *mut u8 {
        self.ptr().cast_mut()
    }

    pub fn mut_enter<R>(&self, closure: impl FnOnce(&[Cell<u8>]) -> R) -> Result<R, Gone> {
        // SAFETY: a `Cell<u8>` is laid out as a byte, and these bytes may be written.
        unsafe { self.bytes() }.map(closure)
    }
}

impl<Access> ProcessBuffer<Access> {
    fn new(owner: ProcessId, start: *mut u8, len: usize) -> Self {
        Self {
            owner: Some(owner),
            start: NonNull::new(start).filter(|_| len > 0),
            len,
            access: PhantomData,
        }
    }

    pub fn len(&self) -> usize {
        if self.lives() {
            self.len
        } else {
            0
        }
    }

    pub fn ptr(&self) -> *const u8 {
        self.start.map_or(core::ptr::null(), |start| start.as_ptr())
    }

    pub fn enter<R>(&self, closure: impl FnOnce(&[ReadOnlyByte]) -> R) -> Result<R, Gone> {
        // SAFETY: a `ReadOnlyByte` is laid out as a byte, and has no way to store.
        unsafe { self.bytes() }.map(closure)
    }

    fn lives(&self) -> bool {
        self.owner
            .is_some_and(|id| (id.kernel)(id.slot) == Some(id.identifier))
    }

    /// `Byte` must be a cell of one byte, since shares may overlap, and allow only what `Access`
    /// does. The slice must not leave a closure.
    unsafe fn bytes<Byte>(&self) -> Result<&[Byte], Gone> {
        if !self.lives() {
            return Err(Gone);
        }
        // SAFETY: the process lives, and so does its memory.
        Ok(self.start.map_or(&[], |start| unsafe {
            slice::from_raw_parts(start.as_ptr().cast(), self.len)
        }))
    }
}
