//! Holds a HAL's lease of any type.

use core::{fmt, hint::black_box, mem::ManuallyDrop, ops::Deref};

use super::Fence;
use crate::erased::{Erased, Storage};
use crate::{host, Span};

/// A HAL's lease. The kit asks it, prints it, moves it, and takes, drops or forgets it.
///
/// Forward `Debug` to the HAL's own, if it has one.
pub trait Lease: Sized + fmt::Debug {
    /// Returns the pointer and the length to program the DMA with.
    fn span(&self) -> Span;

    /// Ends the lease. The kit calls this only after the DMA has ended.
    fn take(self, fence: Fence) -> Taken;

    /// Ends the lease at any time: waits until the DMA can no longer write, or refuses.
    #[allow(unused_variables)]
    fn guarded_take(self, fence: Fence) -> Result<Taken, Self> {
        host::fault("it declares a guarded take but lacks guarded_take")
    }
}

/// What a take gives back. The buffer goes to the kit and is not freed.
#[derive(Debug)]
#[repr(C)]
pub struct Taken {
    pub(super) region: Span,
    whole: Span,
}

impl Taken {
    /// The lease was over this whole buffer.
    pub fn whole<W>(buffer: impl Deref<Target = [W]>) -> Self {
        let buffer = ManuallyDrop::new(buffer);
        let whole = (buffer.as_ptr(), buffer.len()).into();
        Self {
            region: whole,
            whole,
        }
    }

    /// The lease was over a window, which unwrapped to this buffer.
    pub fn window<W>(region: Span, buffer: impl Deref<Target = [W]>) -> Self {
        Self {
            region,
            ..Self::whole(buffer)
        }
    }
}

/// A [`Lease`] of up to 64 bytes whose memory lives for `'a`. Moving or dropping the handle moves
/// or drops the lease.
pub struct Handle<'a>(pub(super) Erased<'a, Methods>);

impl<'a> Handle<'a> {
    /// Wraps a lease. One that is too large does not compile.
    #[inline(always)]
    pub fn new<T: Lease + 'a>(lease: T) -> Self {
        Self(Erased::new(lease, &const { Methods::of::<T>() }))
    }
}

/// Each needs a stored `T`, which is gone once it has given a `Taken`.
pub(super) struct Methods {
    pub(super) span: unsafe fn(*mut Storage) -> Span,
    pub(super) print: unsafe fn(*mut Storage),
    pub(super) take: unsafe fn(*mut Storage) -> Taken,
    pub(super) guarded_take: unsafe fn(*mut Storage) -> Option<Taken>,
}

impl Methods {
    const fn of<T: Lease>() -> Self {
        // SAFETY, for each: the caller passes storage that holds a `T`.
        Self {
            span: |stored| unsafe { (*stored.cast::<T>()).span() },
            print: |stored| print(unsafe { &*stored.cast::<T>() }),
            take: |stored| unsafe { stored.cast::<T>().read() }.take(Fence(())),
            guarded_take: |stored| {
                unsafe { stored.cast::<T>().read() }
                    .guarded_take(Fence(()))
                    .map_err(|lease| unsafe { stored.cast::<T>().write(lease) })
                    .ok()
            },
        }
    }
}

fn print(lease: &dyn fmt::Debug) {
    /// Discards text where the compiler cannot see it, so that the loads that make it remain.
    struct Log;

    impl fmt::Write for Log {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            black_box(text);
            Ok(())
        }
    }

    // No rule is about the text, or about a `Debug` that gives up.
    let _ = fmt::write(&mut Log, format_args!("{lease:?}"));
}
