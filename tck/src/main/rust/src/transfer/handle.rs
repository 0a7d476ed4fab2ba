//! Holds a HAL's transfer of any type, without an allocator.

use core::{
    marker::PhantomData,
    mem::{align_of, size_of, MaybeUninit},
};

use super::{
    abi::{Outcome, Request},
    Ownership, Returned,
};
use crate::host;

/// A started transfer. The kit waits for it, aborts it, drops it or forgets it.
pub trait Transfer: Sized {
    /// Tells, without waiting, whether the transfer is over.
    fn is_done(&mut self) -> bool {
        host::fault("it lacks is_done, and does not declare without(Operation::IsDone)")
    }

    /// Waits for the end.
    fn wait(self) -> Returned;

    /// Stops the transfer.
    fn abort(self) -> Returned {
        host::fault("it lacks abort, and does not declare without(Operation::Abort)")
    }
}

type Storage = MaybeUninit<[u64; 8]>;

/// A [`Transfer`] of up to 64 bytes whose buffers live for `'a`. Moving or dropping the handle
/// moves or drops the transfer.
pub struct Handle<'a> {
    storage: Storage,
    methods: &'static Methods,
    holds: PhantomData<(&'a (), *mut ())>,
}

impl<'a> Handle<'a> {
    /// Wraps a transfer. One that is too large does not compile.
    #[inline(always)]
    pub fn new<T: Transfer + 'a>(transfer: T) -> Self {
        const {
            assert!(
                size_of::<T>() <= size_of::<Storage>() && align_of::<T>() <= align_of::<Storage>(),
                "a Handle holds at most 64 bytes, aligned to at most 8"
            );
        }
        let mut storage = Storage::uninit();
        // SAFETY: it fits, as was just checked.
        unsafe { storage.as_mut_ptr().cast::<T>().write(transfer) };
        Self {
            storage,
            methods: &const { Methods::of::<T>() },
            holds: PhantomData,
        }
    }

    #[inline]
    pub(super) fn is_done(&mut self) -> bool {
        // SAFETY: the methods are those of the stored type.
        unsafe { (self.methods.is_done)(&mut self.storage) }
    }

    /// # Safety
    ///
    /// The transfer moves out, so the handle must be neither used nor dropped afterwards.
    #[inline]
    pub(super) unsafe fn wait(&mut self, request: &Request, outcome: &mut Outcome) {
        // SAFETY: the methods are those of the stored type.
        unsafe { (self.methods.wait)(&mut self.storage, request, outcome) }
    }

    /// # Safety
    ///
    /// As for [`Self::wait`].
    #[inline]
    pub(super) unsafe fn abort(&mut self, outcome: &mut Outcome) {
        // SAFETY: the methods are those of the stored type.
        unsafe { (self.methods.abort)(&mut self.storage, outcome) }
    }
}

impl Drop for Handle<'_> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the methods are those of the stored type.
        unsafe { (self.methods.drop)(&mut self.storage) }
    }
}

/// A table of its own, since `dyn` cannot take `self` by value. Each needs a stored `T`.
struct Methods {
    is_done: unsafe fn(*mut Storage) -> bool,
    wait: unsafe fn(*mut Storage, &Request, &mut Outcome),
    abort: unsafe fn(*mut Storage, &mut Outcome),
    drop: unsafe fn(*mut Storage),
}

impl Methods {
    const fn of<T: Transfer>() -> Self {
        // SAFETY, for each: the caller passes storage that holds a `T`.
        Self {
            is_done: |stored| unsafe { (*stored.cast::<T>()).is_done() },
            wait: |stored, request, outcome| {
                outcome.give_back(&unsafe { stored.cast::<T>().read() }.wait());
                if outcome.has_destination_of(request)
                    || request.ownership == Ownership::Borrowed as u32
                {
                    // SAFETY: the HAL gave the destination back, or its borrow has ended.
                    unsafe { outcome.load_edges(request) };
                }
            },
            abort: |stored, outcome| {
                outcome.give_back(&unsafe { stored.cast::<T>().read() }.abort());
            },
            drop: |stored| unsafe { stored.cast::<T>().drop_in_place() },
        }
    }
}
