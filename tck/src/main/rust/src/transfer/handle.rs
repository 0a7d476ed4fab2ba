//! Holds a HAL's transfer of any type, without an allocator.

use super::{
    abi::{Outcome, Request},
    Returned,
};
use crate::erased::{Erased, Storage};
use crate::{host, Irq};

/// A started transfer. The kit waits for it, aborts it, drops it or forgets it.
pub trait Transfer: Sized {
    /// Tells, without waiting, whether the transfer is over.
    fn is_done(&mut self) -> bool {
        host::fault("it lacks is_done, and does not declare without(Operation::IsDone)")
    }

    /// Waits for the end, and gives the buffers back.
    fn wait(self) -> Returned;

    /// Stops the transfer.
    fn abort(self) -> Returned {
        host::fault("it lacks abort, and does not declare without(Operation::Abort)")
    }

    /// Asks for a stop that completes later. The transfer then ends as any other.
    fn stop(&mut self) {
        host::fault("it declares Feature::LateStop but lacks stop")
    }

    /// Returns how many words have landed. For that after an abort, see [`Returned::with_progress`].
    fn progress(&mut self) -> usize {
        host::fault("it declares Feature::Progress but lacks progress")
    }

    /// Does what an application's handler does with a running transfer, such as checking its flag.
    #[allow(unused_variables)]
    fn on_interrupt(&mut self, irq: Irq) {
        host::fault("it declares shared_with_handler but lacks Transfer::on_interrupt")
    }
}

/// A [`Transfer`] of up to 64 bytes whose buffers live for `'a`. Moving or dropping the handle
/// moves or drops the transfer.
pub struct Handle<'a>(pub(super) Erased<'a, Methods>);

impl<'a> Handle<'a> {
    /// Wraps a transfer. One that is too large does not compile.
    #[inline(always)]
    pub fn new<T: Transfer + 'a>(transfer: T) -> Self {
        Self(Erased::new(transfer, &const { Methods::of::<T>() }))
    }

    #[inline]
    pub(super) fn is_done(&mut self, request: &Request) -> bool {
        // SAFETY: the methods are those of the stored type.
        unsafe { (self.0.methods.is_done)(&mut self.0.storage, request) }
    }

    #[inline]
    pub(super) fn on_interrupt(&mut self, irq: Irq) {
        // SAFETY: the methods are those of the stored type.
        unsafe { (self.0.methods.on_interrupt)(&mut self.0.storage, irq) }
    }

    #[inline]
    pub(super) fn stop(&mut self) {
        // SAFETY: the methods are those of the stored type.
        unsafe { (self.0.methods.stop)(&mut self.0.storage) }
    }

    #[inline]
    pub(super) fn progress(&mut self) -> usize {
        // SAFETY: the methods are those of the stored type.
        unsafe { (self.0.methods.progress)(&mut self.0.storage) }
    }

    /// Tells whether it is a future that was ready, and so has been dropped.
    #[inline]
    pub(super) fn is_spent(&mut self) -> bool {
        // SAFETY: the methods are those of the stored type.
        unsafe { (self.0.methods.is_spent)(&mut self.0.storage) }
    }

    /// # Safety
    ///
    /// The transfer moves out, so the handle must be neither used nor dropped afterwards.
    #[inline]
    pub(super) unsafe fn wait(&mut self, request: &Request, outcome: &mut Outcome) {
        // SAFETY: the methods are those of the stored type.
        unsafe { (self.0.methods.wait)(&mut self.0.storage, request, outcome) }
    }

    /// # Safety
    ///
    /// As for [`Self::wait`].
    #[inline]
    pub(super) unsafe fn abort(&mut self, outcome: &mut Outcome) {
        // SAFETY: the methods are those of the stored type.
        unsafe { (self.0.methods.abort)(&mut self.0.storage, outcome) }
    }
}

/// Each needs a stored `T`.
pub(super) struct Methods {
    pub(super) is_done: unsafe fn(*mut Storage, &Request) -> bool,
    pub(super) is_spent: unsafe fn(*mut Storage) -> bool,
    pub(super) stop: unsafe fn(*mut Storage),
    pub(super) progress: unsafe fn(*mut Storage) -> usize,
    pub(super) on_interrupt: unsafe fn(*mut Storage, Irq),
    pub(super) wait: unsafe fn(*mut Storage, &Request, &mut Outcome),
    /// As `wait`, for the probe: with no code of this crate's that could act as a barrier.
    pub(super) bare_wait: unsafe fn(*mut Storage),
    pub(super) abort: unsafe fn(*mut Storage, &mut Outcome),
}

impl Methods {
    const fn of<T: Transfer>() -> Self {
        // SAFETY, for each: the caller passes storage that holds a `T`.
        Self {
            is_done: |stored, _| unsafe { (*stored.cast::<T>()).is_done() },
            is_spent: |_| false,
            stop: |stored| unsafe { (*stored.cast::<T>()).stop() },
            progress: |stored| unsafe { (*stored.cast::<T>()).progress() },
            on_interrupt: |stored, irq| unsafe { (*stored.cast::<T>()).on_interrupt(irq) },
            wait: |stored, request, outcome| {
                unsafe { outcome.finish(request, &stored.cast::<T>().read().wait()) };
            },
            bare_wait: |stored| _ = unsafe { stored.cast::<T>().read() }.wait(),
            abort: |stored, outcome| {
                outcome.give_back(&unsafe { stored.cast::<T>().read() }.abort());
            },
        }
    }
}
