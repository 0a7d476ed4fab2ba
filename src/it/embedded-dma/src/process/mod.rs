//! The adapter for the `process` profile.

mod buffer;
mod user_memory;

use core::{cell::Cell, ops::RangeBounds};

use dma_tck::process::{
    occupant, Body, Declaration, NoSuchApp, ProcessAdapter, Readable, Share, View, Writable,
};
use dma_tck::{slice::Range, Refused};

use crate::Hal;
use buffer::{Gone, ProcessBuffer, ProcessId, ReadOnly, ReadOnlyByte, ReadWrite};
use user_memory::UserMemory;

impl ProcessAdapter for Hal {
    const DECLARATION: Declaration = Declaration::usual().with_copies();
    type ReadOnly = ProcessBuffer<ReadOnly>;
    type ReadWrite = ProcessBuffer<ReadWrite>;

    fn read_only(&'static self, share: Share) -> Self::ReadOnly {
        // SAFETY: the kit shares a process's own memory, and kills none within a closure.
        unsafe {
            ProcessBuffer::read_only(owner(share), UserMemory::new(share.address, share.length))
        }
    }

    fn read_write(&'static self, share: Share) -> Self::ReadWrite {
        // SAFETY: as for `read_only`.
        unsafe {
            ProcessBuffer::read_write(owner(share), UserMemory::new(share.address, share.length))
        }
    }

    fn default_read_only(&'static self) -> Self::ReadOnly {
        ProcessBuffer::default()
    }

    fn default_read_write(&'static self) -> Self::ReadWrite {
        ProcessBuffer::default()
    }
}

fn owner(share: Share) -> ProcessId {
    ProcessId {
        kernel: occupant,
        slot: share.slot,
        identifier: share.identifier,
    }
}

impl<Access> Readable for ProcessBuffer<Access> {
    fn length(&self) -> usize {
        self.len()
    }

    fn pointer(&self) -> *const u8 {
        self.ptr()
    }

    fn enter(&self, body: Body<'_>) -> Result<u32, NoSuchApp> {
        ProcessBuffer::enter(self, |bytes| body.run(&Reading(bytes))).map_err(|Gone| NoSuchApp)
    }
}

impl Writable for ProcessBuffer<ReadWrite> {
    fn mutable_pointer(&self) -> *mut u8 {
        self.mut_ptr()
    }

    fn enter_mutably(&self, body: Body<'_>) -> Result<u32, NoSuchApp> {
        self.mut_enter(|bytes| body.run(&Writing(bytes)))
            .map_err(|Gone| NoSuchApp)
    }
}

const OUT_OF_BOUNDS: Refused = Refused("out of bounds");

fn part<Byte>(bytes: &[Byte], range: Range) -> Result<&[Byte], Refused> {
    let bounds = (range.start_bound().cloned(), range.end_bound().cloned());
    bytes.get(bounds).ok_or(OUT_OF_BOUNDS)
}

struct Reading<'a>(&'a [ReadOnlyByte]);

impl View for Reading<'_> {
    fn length(&self) -> usize {
        self.0.len()
    }

    fn address(&self) -> *const u8 {
        self.0.as_ptr().cast()
    }

    fn load(&self, index: usize) -> Result<u8, Refused> {
        self.0
            .get(index)
            .map(ReadOnlyByte::get)
            .ok_or(OUT_OF_BOUNDS)
    }

    fn copy_to(&self, range: Range, destination: &mut [u8]) -> Result<(), Refused> {
        let pairs = destination.iter_mut().zip(part(self.0, range)?);
        pairs.for_each(|(to, from)| *to = from.get());
        Ok(())
    }
}

struct Writing<'a>(&'a [Cell<u8>]);

impl View for Writing<'_> {
    fn length(&self) -> usize {
        self.0.len()
    }

    fn address(&self) -> *const u8 {
        self.0.as_ptr().cast()
    }

    fn load(&self, index: usize) -> Result<u8, Refused> {
        self.0.get(index).map(Cell::get).ok_or(OUT_OF_BOUNDS)
    }

    /// Out of bounds it panics, which is a refusal too.
    fn store(&self, index: usize, value: u8) -> Result<(), Refused> {
        self.0[index].set(value);
        Ok(())
    }

    fn copy_to(&self, range: Range, destination: &mut [u8]) -> Result<(), Refused> {
        let pairs = destination.iter_mut().zip(part(self.0, range)?);
        pairs.for_each(|(to, from)| *to = from.get());
        Ok(())
    }

    fn copy_from(&self, range: Range, source: &[u8]) -> Result<(), Refused> {
        let pairs = part(self.0, range)?.iter().zip(source);
        pairs.for_each(|(to, from)| to.set(*from));
        Ok(())
    }
}
