//! Adapts a Rust HAL to dma-tck, the conformance kit for DMA buffers.
//!
//! An adapter is a `no_std`, `no_main` program for the RP2040 or the RP2350, linked with
//! `-Tdma-tck.x`. It implements [`Adapter`] and one trait for each profile, such as
//! [`transfer::TransferAdapter`], and names them in [`adapter!`]. This crate supplies the panic
//! handler and the linker script.
//!
//! It may also be an ordinary program, with its own runtime and linker script, that ends its
//! `main` with [`serve!`].
//!
//! An adapter only forwards calls: no register access, no fence, no waiting of its own.
//!
//! # What may change
//!
//! An adapter that compiles today compiles with later versions of this crate. Traits gain only
//! items with defaults, a `Declaration` gains only methods, and only types marked `non_exhaustive`
//! gain variants or fields. The kit passes nothing new to an adapter that has not declared it.
#![no_std]
#![deny(missing_docs)]

mod abi;
pub mod buffer;
mod erased;
mod host;
mod interrupt;
pub mod lease;
mod memory;
mod owned;
pub mod process;
pub mod serial;
pub mod slice;
mod slots;
pub mod stream;
mod table;
pub mod transfer;

pub use interrupt::{on_interrupt, Irq};
pub use memory::{Access, Ownership, Span};
pub use owned::{Buffer, Word};

/// What an adapter keeps between calls, such as the HAL's channel tokens.
///
/// The kit may call in again while a call is under way, so it lends the adapter only by shared
/// reference. Keep what changes in a [`Cell`](core::cell::Cell).
pub trait Adapter: Sized + 'static {
    /// Sets the HAL up. Runs before each scenario, on a chip that was just reset.
    /// A program that calls [`serve!`] leaves it out.
    fn init() -> Self {
        host::fault("it lacks Adapter::init")
    }

    /// Handles one of the DMA's interrupts, usually by calling the HAL's handler. The HAL or
    /// [`init`](Self::init) enables it in the NVIC, as an application would.
    ///
    /// It may run between any two instructions. What it shares with the other methods needs a
    /// critical section, though the compiler does not insist.
    #[allow(unused_variables)]
    fn on_interrupt(&'static self, irq: Irq) {
        host::fault("it enables an interrupt but lacks Adapter::on_interrupt")
    }
}

/// A call was turned down, for the reason given. A panic refuses too, but ends the scenario.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refused(pub &'static str);

/// What the macros expand to. It is no part of the interface, and may change in any version.
#[doc(hidden)]
pub mod __private {
    pub use crate::buffer::elements::probed;
    pub use crate::table::{init, serve, Home, Installed, Profile, Table};
    pub use crate::transfer::probe::probe;

    /// Each profile's table, under the name that the macro takes.
    pub mod profiles {
        pub use crate::buffer::entry::Table as buffer;
        pub use crate::lease::entry::Table as lease;
        pub use crate::process::entry::Table as process;
        pub use crate::serial::entry::Table as serial;
        pub use crate::slice::entry::Table as slice;
        pub use crate::stream::entry::Table as stream;
        pub use crate::transfer::entry::Table as transfer;
    }
}
