//! Copies with the CPU under every ownership, so that tests see the bridge and not a HAL.
#![no_std]
#![no_main]
#![forbid(unsafe_code)]

use core::{hint::black_box, ops::DerefMut};

use dma_tck::transfer::{
    Declaration, Endpoint, Fences, Handle, Operation, Returned, Route, Transfer, TransferAdapter,
    UnequalLengths,
};
use dma_tck::{Adapter, Buffer, Ownership, Refused, Word};

dma_tck::adapter!(Copier, name: "copier", profiles: [transfer]);

struct Copier {
    /// Any higher channel panics.
    channels: [(); 4],
}

impl Adapter for Copier {
    fn init() -> Self {
        Copier { channels: [(); 4] }
    }
}

impl Copier {
    fn start<'a, W: Word, B: DerefMut<Target = [W]> + Endpoint + 'a>(
        &self,
        channel: u8,
        route: Route<B>,
    ) -> Result<Handle<'a>, Refused> {
        let (from, to) = self.buffers(channel, route)?;
        Ok(Handle::new(Pending(from, to)))
    }

    fn buffers<B>(&self, channel: u8, route: Route<B>) -> Result<(B, B), Refused> {
        let () = self.channels[usize::from(channel)];
        match route {
            Route::MemoryToMemory(from, to) => Ok((from, to)),
            _ => Err(Refused("only memory")),
        }
    }
}

impl<W: Word> TransferAdapter<W> for Copier {
    const DECLARATION: Declaration = Declaration::holding(Ownership::Owned)
        .and(Ownership::Static)
        .and(Ownership::Borrowed)
        .and(Ownership::Scoped)
        .with_fences(Fences::Compiler)
        .with_unequal_lengths(UnequalLengths::OneCount)
        .without(Operation::IsDone);

    fn start_owned(
        &'static self,
        channel: u8,
        route: Route<Buffer<W>>,
    ) -> Result<Handle<'static>, Refused> {
        self.start(channel, route)
    }

    fn start_static(
        &'static self,
        channel: u8,
        route: Route<&'static mut [W]>,
    ) -> Result<Handle<'static>, Refused> {
        self.start(channel, route)
    }

    fn start_borrowed<'a>(
        &'static self,
        channel: u8,
        route: Route<&'a mut [W]>,
    ) -> Result<Handle<'a>, Refused> {
        self.start(channel, route)
    }

    fn run_scoped(
        &'static self,
        channel: u8,
        route: Route<&mut [W]>,
        meanwhile: impl FnOnce() -> Result<(), Refused>,
    ) -> Result<(), Refused> {
        let (from, to) = self.buffers(channel, route)?;
        let result = meanwhile();
        copy(from, to);
        result
    }
}

struct Pending<B>(B, B);

/// Lacks `abort` although it is declared, which the kit must blame on the adapter.
impl<W: Word, B: DerefMut<Target = [W]> + Endpoint> Transfer for Pending<B> {
    fn wait(mut self) -> Returned {
        copy(&self.0, &mut self.1);
        Returned::new(self.0, self.1)
    }
}

fn copy<W: Word>(from: &[W], to: &mut [W]) {
    to.copy_from_slice(from);
    // Makes the caller load the destination afresh.
    black_box(to);
}
