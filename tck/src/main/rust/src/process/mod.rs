//! The `process` profile: memory shared by a process that may die. The kit plays the kernel.

mod declaration;
pub(crate) mod entry;
mod kernel;

pub use declaration::{Declaration, Feature};
pub use kernel::{occupant, Share};

use core::marker::PhantomData;

use crate::{host, slice::Range, Adapter, Refused};

/// Makes process buffers, each of up to 64 bytes. The crate moves and drops them.
#[allow(unused_variables)]
pub trait ProcessAdapter: Adapter {
    /// The HAL's choices.
    const DECLARATION: Declaration;

    /// A read-only buffer.
    type ReadOnly: Readable + 'static;

    /// A read-write buffer.
    type ReadWrite: Writable + 'static;

    /// Makes a buffer of memory that a live process shares for reading.
    fn read_only(&'static self, share: Share) -> Self::ReadOnly;

    /// Makes a buffer of memory that a live process shares for reading and writing.
    fn read_write(&'static self, share: Share) -> Self::ReadWrite;

    /// Makes a read-only buffer that belongs to no process.
    fn default_read_only(&'static self) -> Self::ReadOnly {
        host::fault("it declares default instances but lacks default_read_only")
    }

    /// Makes a read-write buffer that belongs to no process.
    fn default_read_write(&'static self) -> Self::ReadWrite {
        host::fault("it declares default instances but lacks default_read_write")
    }

    /// Tells a HAL that keeps its own table of processes that one has started or ended. A HAL that
    /// asks [`occupant`] needs no notice.
    ///
    /// A process's memory is reclaimed when another gets its slot. Between its end and then, its
    /// buffers may answer as for a live process or as for a dead one.
    fn occupant_changed(&'static self, slot: usize, identifier: Option<u32>) {}
}

/// The answer of a buffer that has no live process.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoSuchApp;

/// A process buffer.
pub trait Readable {
    /// Forwards `len`.
    fn length(&self) -> usize;

    /// Forwards `ptr`.
    fn pointer(&self) -> *const u8;

    /// Forwards `enter`, with a closure that calls [`Body::run`] and returns its result.
    fn enter(&self, body: Body<'_>) -> Result<u32, NoSuchApp>;
}

/// A read-write process buffer.
pub trait Writable: Readable {
    /// Forwards `mut_ptr`.
    fn mutable_pointer(&self) -> *mut u8;

    /// Forwards `mut_enter`, as [`Readable::enter`] does.
    fn enter_mutably(&self, body: Body<'_>) -> Result<u32, NoSuchApp>;
}

/// The bytes that a closure is given.
#[allow(unused_variables)]
pub trait View {
    /// Returns the length in bytes.
    fn length(&self) -> usize;

    /// Returns the address that the view is built on.
    fn address(&self) -> *const u8;

    /// Loads a byte. A panic refuses too, but ends the scenario.
    fn load(&self, index: usize) -> Result<u8, Refused>;

    /// Stores a byte. Leave this out for a view whose type has no way to store.
    fn store(&self, index: usize, value: u8) -> Result<(), Refused> {
        Err(Refused("the view has no way to store"))
    }

    /// Takes a range of the view, never an inclusive one, and copies its bytes out. With checked
    /// indexes the range may be bad and the lengths may differ; the HAL may then do what it likes
    /// within the view.
    fn copy_to(&self, range: Range, destination: &mut [u8]) -> Result<(), Refused> {
        host::fault("it declares copies but lacks copy_to")
    }

    /// As [`View::copy_to`], into the view. Leave this out for a view that has no way to store.
    fn copy_from(&self, range: Range, source: &[u8]) -> Result<(), Refused> {
        Err(Refused("the view has no way to store"))
    }
}

/// The kit's part of a closure, for the time of one call.
#[derive(Clone, Copy, Debug)]
pub struct Body<'call>(PhantomData<&'call ()>);

impl Body<'_> {
    /// Lets the kit use the view, and returns the closure's result.
    pub fn run(self, view: &dyn View) -> u32 {
        kernel::visit(&view, view.address(), view.length())
    }
}
