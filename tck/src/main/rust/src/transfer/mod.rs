//! The `transfer` profile: a driver for one channel at a time.

mod abi;
mod declaration;
pub(crate) mod entry;
mod future;
mod handle;
pub(crate) mod probe;
mod route;

pub use declaration::{
    CallerDuty, Completion, Declaration, Direction, Feature, Fences, Operation, UnequalLengths,
};
pub use handle::{Handle, Transfer};
pub use route::{Endpoint, Port, Returned, Route};

pub(crate) use abi::Side;

use crate::{host, Adapter, Buffer, Refused, Word};

/// Tells the kit that the HAL has reported a completion on a channel. With
/// [`Completion::Callback`], call it each time that the HAL does so, from the handler or not.
#[inline]
pub fn signal(channel: u8) {
    host::signal(channel.into());
}

/// Takes the place of [`signal`] for a callback that tells of a bus error or a stop.
#[inline]
pub fn signal_failure(channel: u8) {
    host::signal_failure(channel.into());
}

/// Starts transfers of `W` words on a channel from 0 to 11.
///
/// Implement it for `u8`, `u16` and `u32`, usually in one generic `impl` with the HAL's own
/// bounds, and with one method for each [`Ownership`](crate::Ownership) that is declared.
#[allow(unused_variables)]
pub trait TransferAdapter<W: Word>: Adapter {
    /// The HAL's choices, the same for every word.
    const DECLARATION: Declaration;

    /// Starts a transfer that owns its buffers.
    fn start_owned(
        &'static self,
        channel: u8,
        route: Route<Buffer<W>>,
    ) -> Result<Handle<'static>, Refused> {
        host::fault("it declares Ownership::Owned but lacks start_owned")
    }

    /// Starts a transfer of buffers that live for ever.
    fn start_static(
        &'static self,
        channel: u8,
        route: Route<&'static mut [W]>,
    ) -> Result<Handle<'static>, Refused> {
        host::fault("it declares Ownership::Static but lacks start_static")
    }

    /// Starts a transfer that borrows its buffers for the handle's life.
    fn start_borrowed<'a>(
        &'static self,
        channel: u8,
        route: Route<&'a mut [W]>,
    ) -> Result<Handle<'a>, Refused> {
        host::fault("it declares Ownership::Borrowed but lacks start_borrowed")
    }

    /// Runs a whole transfer within this call.
    ///
    /// `meanwhile` is the caller's code, for a HAL that runs some during the transfer. It may
    /// fail: pass its error to the HAL if the HAL's closure can return one.
    fn run_scoped(
        &'static self,
        channel: u8,
        route: Route<&mut [W]>,
        meanwhile: impl FnOnce() -> Result<(), Refused>,
    ) -> Result<(), Refused> {
        host::fault("it declares Ownership::Scoped but lacks run_scoped")
    }

    /// Claims a channel for the kit or for a driver that it plays, and returns it. A HAL that
    /// chooses for itself may ignore the free one that is `wanted`. The kit calls the `impl` for `u8`.
    fn claim(&'static self, wanted: u8) -> u8 {
        host::fault("it declares Feature::Claim but lacks claim")
    }

    /// Gives up a channel whose transfers have ended. The kit calls the `impl` for `u8`.
    fn release(&'static self, channel: u8) {
        host::fault("it declares Feature::Release but lacks release")
    }

    /// Hears that the crate has forgotten a started transfer, or a future that was not yet ready.
    ///
    /// Do only what the compiler would then allow, such as ending the transfer's borrow of its
    /// channel. Forgetting runs no code of the HAL, so touching the DMA here fails XFER-10.
    fn on_forget(&'static self, channel: u8) {}
}
