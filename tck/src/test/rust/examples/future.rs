//! Copies with the CPU in the second poll of a future, which panics if it has moved since the first.
#![no_std]
#![no_main]
#![forbid(unsafe_code)]

use core::future::{poll_fn, Future};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use core::{ptr, task::Poll};

use dma_tck::transfer::{
    Completion, Declaration, Handle, Operation, Returned, Route, TransferAdapter,
};
use dma_tck::{Adapter, Buffer, Ownership, Refused, Word};

dma_tck::adapter!(Copier, name: "future copier", profiles: [transfer]);

struct Copier;

impl Adapter for Copier {
    fn init() -> Self {
        Copier
    }
}

impl<W: Word> TransferAdapter<W> for Copier {
    const DECLARATION: Declaration = Declaration::holding(Ownership::Owned)
        .without(Operation::Abort)
        .with_completion(Completion::Future);

    fn start_owned(
        &'static self,
        _: u8,
        route: Route<Buffer<W>>,
    ) -> Result<Handle<'static>, Refused> {
        let Route::MemoryToMemory(from, mut to) = route else {
            return Err(Refused("only memory"));
        };
        Ok(Handle::from_future(async move {
            let place = Place::default();
            place.0.store(place.address(), Relaxed);
            wake_and_yield().await;
            to.copy_from_slice(&from);
            Returned::new(from, to)
        }))
    }

    fn on_forget(&'static self, channel: u8) {
        panic!("told of a forget on channel {channel}");
    }
}

fn wake_and_yield() -> impl Future<Output = ()> {
    let mut polled = false;
    poll_fn(move |context| {
        if polled {
            return Poll::Ready(());
        }
        polled = true;
        // A HAL keeps a clone for its handler.
        let kept = context.waker().clone();
        kept.wake();
        Poll::Pending
    })
}

/// Holds its own address.
#[derive(Default)]
struct Place(AtomicUsize);

impl Place {
    fn address(&self) -> usize {
        ptr::from_ref(self) as usize
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        assert!(
            self.0.load(Relaxed) == self.address(),
            "the future moved after a poll"
        );
    }
}
