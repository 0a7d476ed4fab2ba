//! Holds a transfer that is a `Future`, and polls it as an executor would.

use core::{
    future::Future,
    pin::Pin,
    ptr,
    task::{Context, Poll, RawWaker, RawWakerVTable, Waker},
};

use super::{
    abi::{Outcome, Request},
    handle::Methods,
    Handle, Returned,
};
use crate::{erased::Erased, host};

impl<'a> Handle<'a> {
    /// Wraps a future of up to 56 bytes, for an adapter that declares
    /// [`Completion::Future`](super::Completion::Future) and no
    /// [`Abort`](super::Operation::Abort).
    ///
    /// After `Pending`, the kit polls again only once the future has woken it. It may drop or
    /// forget the future before or after any poll.
    #[inline(always)]
    pub fn from_future<F>(future: F) -> Self
    where
        F: Future<Output = Returned> + 'a,
    {
        let methods = &const { Task::<F>::METHODS };
        Self(Erased::new(Task::Running(future), methods))
    }
}

enum Task<F> {
    Running(F),
    Ready(Outcome),
}

impl<F: Future<Output = Returned>> Task<F> {
    // SAFETY, for each: the caller passes storage that holds a `Task`. That storage is a slot, a
    // static which a handle leaves only by a drop in place, or by a `wait` once the future is gone.
    const METHODS: Methods = Methods {
        is_done: |stored, request| unsafe { (*stored.cast::<Self>()).poll(request) },
        is_spent: |stored| matches!(unsafe { &*stored.cast::<Self>() }, Self::Ready(_)),
        wait: |stored, _, outcome| match unsafe { &*stored.cast::<Self>() } {
            Self::Ready(ready) => *outcome = *ready,
            Self::Running(_) => {
                host::fault("it has a future but does not declare Completion::Future")
            }
        },
        stop: |_| host::fault("it has a future but declares Feature::LateStop"),
        progress: |_| host::fault("it has a future but declares Feature::Progress"),
        bare_wait: |stored| unsafe { (*stored.cast::<Self>()).block() },
        on_interrupt: |_, _| host::fault("it has a future but declares shared_with_handler"),
        abort: |_, _| host::fault("it has a future but does not declare without(Operation::Abort)"),
    };

    /// Polls without a pause until the future is ready, as `Future` allows, and drops it.
    ///
    /// # Safety
    ///
    /// The task never moves again, and is not dropped.
    #[inline(always)]
    unsafe fn block(&mut self) {
        if let Self::Running(future) = self {
            let waker = waker(0);
            let mut context = Context::from_waker(&waker);
            // SAFETY: the caller's promise.
            unsafe {
                while Pin::new_unchecked(&mut *future)
                    .poll(&mut context)
                    .is_pending()
                {}
                ptr::drop_in_place(future);
            }
        }
    }

    /// Polls once. A future that is ready is dropped at once, as by `.await`.
    ///
    /// # Safety
    ///
    /// The task never moves again.
    unsafe fn poll(&mut self, request: &Request) -> bool {
        let Self::Running(future) = self else {
            return true;
        };
        // SAFETY: the caller's promise, and the assignment below drops the future in place.
        let future = unsafe { Pin::new_unchecked(future) };
        let waker = waker(request.slot);
        let Poll::Ready(returned) = future.poll(&mut Context::from_waker(&waker)) else {
            return false;
        };
        *self = Self::Ready(Outcome::EMPTY);
        if let Self::Ready(outcome) = self {
            // SAFETY: the transfer has ended. Loading here, not in `wait`, leaves only the HAL's
            // own fences between the poll and the loads.
            unsafe { outcome.finish(request, &returned) };
        }
        true
    }
}

/// A waker's data is its slot's number, so it owns nothing and works in an interrupt handler.
fn waker(slot: usize) -> Waker {
    fn raw(slot: *const ()) -> RawWaker {
        RawWaker::new(slot, &const { RawWakerVTable::new(raw, wake, wake, drop) })
    }

    fn wake(slot: *const ()) {
        host::wake(slot as usize);
    }

    // SAFETY: none of the four functions follows the pointer or keeps any state.
    unsafe { Waker::from_raw(raw(ptr::null::<()>().wrapping_byte_add(slot))) }
}
