//! Holds a HAL's handle of any type, without an allocator.

use core::{
    marker::PhantomData,
    mem::{align_of, size_of, MaybeUninit},
};

/// The bytes of a value whose type only its methods know.
pub(crate) type Storage = MaybeUninit<[u64; 8]>;

/// A value of up to 64 bytes that lives for `'a`, with a table `M` of its methods. The value lies
/// inline, so moving or dropping this moves or drops it.
///
/// Each profile has a table of its own, since `dyn` cannot take `self` by value.
pub(crate) struct Erased<'a, M: 'static> {
    pub(crate) storage: Storage,
    pub(crate) methods: &'static M,
    drop: unsafe fn(*mut Storage),
    holds: PhantomData<(&'a (), *mut ())>,
}

impl<'a, M> Erased<'a, M> {
    /// Takes a value and the methods for its type. One that is too large does not compile.
    #[inline(always)]
    pub(crate) fn new<T: 'a>(value: T, methods: &'static M) -> Self {
        const {
            assert!(
                size_of::<T>() <= size_of::<Storage>() && align_of::<T>() <= align_of::<Storage>(),
                "a Handle holds at most 64 bytes, aligned to at most 8"
            );
        }
        let mut storage = Storage::uninit();
        // SAFETY: it fits, as was just checked.
        unsafe { storage.as_mut_ptr().cast::<T>().write(value) };
        Self {
            storage,
            methods,
            // SAFETY: only `Drop` calls this, with the storage that holds the `T`.
            drop: |stored| unsafe { stored.cast::<T>().drop_in_place() },
            holds: PhantomData,
        }
    }
}

impl<M> Drop for Erased<'_, M> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the storage holds the type that the function was made for.
        unsafe { (self.drop)(&mut self.storage) }
    }
}

/// Moves a handle to another address, and overwrites the old bytes so that no pointer into them
/// works by luck.
///
/// # Safety
///
/// `from` holds a handle and `to` is free. Afterwards it is the other way round, and the bytes at
/// `from` are no valid `H`.
pub(crate) unsafe fn relocate<H>(from: *mut H, to: *mut H) {
    // SAFETY: the caller's promise.
    unsafe {
        to.copy_from_nonoverlapping(from, 1);
        from.write_bytes(0xA5, 1);
    }
}
