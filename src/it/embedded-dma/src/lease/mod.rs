//! Forwards the `lease` profile to [`Loan`].

mod loan;
mod scoped;

use core::{fmt, ops::Deref};

use dma_tck::lease::{self as kit, Declaration, Feature, Handle, Taken, Terms};
use dma_tck::{Access, Buffer, Ownership, Span, Word};
use embedded_dma::{ReadBuffer, WriteBuffer};
use loan::{DmaFence, Loan};
use scoped::Scoped;

use crate::{buffer::span_of, owned::Owned, slice::Window, Hal};

impl<W: Word + embedded_dma::Word> kit::LeaseAdapter<W> for Hal {
    const DECLARATION: Declaration = Declaration::holding(Ownership::Owned)
        .and(Ownership::Static)
        .and(Ownership::Scoped)
        .with(Feature::ReadOnly)
        .with(Feature::Windows)
        .with(Feature::CheckedWindows)
        .with(Feature::GuardedTake);

    fn lend_owned(&self, words: Buffer<W>, terms: Terms, fence: kit::Fence) -> Handle<'static> {
        lend(Owned(words), terms, fence)
    }

    fn lend_static(
        &self,
        words: &'static mut [W],
        terms: Terms,
        fence: kit::Fence,
    ) -> Handle<'static> {
        lend(words, terms, fence)
    }

    fn lend_scoped<'a>(&self, words: &'a mut [W], terms: Terms, fence: kit::Fence) -> Handle<'a> {
        // SAFETY: the kit takes every scoped lease back.
        lend(unsafe { Scoped::new(words) }, terms, fence)
    }
}

fn lend<'a, W, B>(buffer: B, terms: Terms, fence: kit::Fence) -> Handle<'a>
where
    B: ReadBuffer<Word = W> + WriteBuffer<Word = W> + Deref<Target = [W]> + 'a,
    W: 'a,
{
    match terms.window.clone() {
        None => Lent::handle(buffer, terms, fence, Taken::whole),
        Some(range) => Lent::handle(Window::new(buffer, range), terms, fence, |mut window| {
            Taken::window(span_of(&mut window, Access::Read), window.into_inner())
        }),
    }
}

struct Lent<B, W> {
    loan: Loan<B, W>,
    channel: u8,
    give_back: fn(B) -> Taken,
}

impl<'a, W: 'a, B: ReadBuffer<Word = W> + WriteBuffer<Word = W> + 'a> Lent<B, W> {
    fn handle(buffer: B, terms: Terms, fence: kit::Fence, give_back: fn(B) -> Taken) -> Handle<'a> {
        let loan = match terms.access {
            Access::Read => Loan::for_reading(buffer, fence),
            Access::Write => Loan::for_writing(buffer, fence),
        };
        Handle::new(Self {
            loan,
            channel: terms.channel,
            give_back,
        })
    }
}

impl<B, W> kit::Lease for Lent<B, W> {
    fn span(&self) -> Span {
        self.loan.words().into()
    }

    fn take(self, fence: kit::Fence) -> Taken {
        // SAFETY: the kit takes only after the DMA has ended.
        (self.give_back)(unsafe { self.loan.take(fence) })
    }

    fn guarded_take(self, fence: kit::Fence) -> Result<Taken, Self> {
        let taken = self.loan.try_take(self.channel, fence);
        taken
            .map(self.give_back)
            .map_err(|loan| Self { loan, ..self })
    }
}

impl<B, W> fmt::Debug for Lent<B, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.loan.fmt(f)
    }
}

impl DmaFence for kit::Fence {
    fn release<W>(self, words: *const W, length: usize) {
        kit::Fence::release(self, words, length);
    }

    fn acquire<W>(self, words: *const W, length: usize) {
        kit::Fence::acquire(self, words, length);
    }
}
