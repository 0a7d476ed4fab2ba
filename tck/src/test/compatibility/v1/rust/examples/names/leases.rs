//! The `lease` profile.

use core::ops::Range;

use dma_tck::lease::{Declaration, Feature, Fence, Handle, Lease, LeaseAdapter, Taken, Terms};
use dma_tck::{Access, Buffer, Ownership, Span, Word};

use crate::{comparable, plain, Least, Most};

const LEASES: Declaration = Declaration::holding(Ownership::Owned)
    .and(Ownership::Scoped)
    .with(Feature::ReadOnly)
    .with(Feature::Windows)
    .with(Feature::GuardedTake);

const _: () = plain::<(Declaration, Fence)>();
const _: () = comparable::<Feature>();
const _: [fn(Fence, *const u16, usize); 2] = [Fence::release, Fence::acquire];
const _: fn(Buffer<u8>) -> Taken = Taken::whole;
const _: fn(Span, &'static [u8]) -> Taken = Taken::window;
const _: fn(Terms) -> (Access, Option<Range<usize>>, u8) =
    |it| (it.access, it.clone().window, it.channel);

impl<W: Word> LeaseAdapter<W> for Least {
    const DECLARATION: Declaration = LEASES;
}

impl<W: Word> LeaseAdapter<W> for Most {
    const DECLARATION: Declaration = LEASES;

    fn lend_owned(&'static self, _: Buffer<W>, _: Terms, _: Fence) -> Handle<'static> {
        Handle::new(Most)
    }

    fn lend_static(&'static self, _: &'static mut [W], _: Terms, _: Fence) -> Handle<'static> {
        Handle::new(Most)
    }

    fn lend_scoped<'a>(&'static self, _: &'a mut [W], _: Terms, _: Fence) -> Handle<'a> {
        Handle::new(Least)
    }
}

impl Lease for Least {
    fn span(&self) -> Span {
        unimplemented!()
    }

    fn take(self, _: Fence) -> Taken {
        unimplemented!()
    }
}

impl Lease for Most {
    fn span(&self) -> Span {
        unimplemented!()
    }

    fn take(self, _: Fence) -> Taken {
        unimplemented!()
    }

    fn guarded_take(self, _: Fence) -> Result<Taken, Self> {
        Err(self)
    }
}
