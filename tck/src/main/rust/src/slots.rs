//! Keeps a profile's started handles, by the numbers that the kit gives them.

use core::{cell::UnsafeCell, mem::MaybeUninit};

use crate::{abi::SLOTS, host};

struct Slot<H> {
    handle: MaybeUninit<H>,
    held: bool,
}

/// Each method needs a caller that no other use of the same slot overlaps.
pub(crate) struct Slots<H>([UnsafeCell<Slot<H>>; SLOTS]);

// SAFETY: there is one core, and each method's caller keeps the others away.
unsafe impl<H> Sync for Slots<H> {}

impl<H> Slots<H> {
    pub(crate) const fn empty() -> Self {
        Self(
            [const {
                UnsafeCell::new(Slot {
                    handle: MaybeUninit::uninit(),
                    held: false,
                })
            }; SLOTS],
        )
    }

    #[inline]
    pub(crate) unsafe fn put(&self, slot: usize, handle: H) {
        // SAFETY: the caller's promise.
        let slot = unsafe { &mut *self.0[slot].get() };
        slot.handle.write(handle);
        slot.held = true;
    }

    #[inline]
    pub(crate) unsafe fn find<'a>(&self, slot: usize) -> Option<&'a mut H> {
        // SAFETY: the caller's promise, and a slot that is held has a handle.
        unsafe {
            let slot = &mut *self.0[slot].get();
            slot.held.then(|| slot.handle.assume_init_mut())
        }
    }

    #[inline]
    pub(crate) unsafe fn get<'a>(&self, slot: usize) -> &'a mut H {
        // SAFETY: the caller's promise.
        unsafe { self.find(slot) }.unwrap_or_else(|| host::fault("it has no such handle"))
    }

    /// Gives the handle up where it lies, for the caller to consume or drop. Doing neither is a
    /// `mem::forget` that does not move it, as a future that was pinned demands.
    #[inline]
    pub(crate) unsafe fn give_up<'a>(&self, slot: usize) -> &'a mut H {
        // SAFETY: the caller's promise.
        unsafe {
            self.get(slot);
            let slot = &mut *self.0[slot].get();
            slot.held = false;
            slot.handle.assume_init_mut()
        }
    }
}
