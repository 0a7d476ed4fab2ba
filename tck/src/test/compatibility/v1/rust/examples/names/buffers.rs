//! The `buffer` and `slice` profiles.

use core::ops::RangeBounds;

use dma_tck::buffer::{self, BufferAdapter, Elements, Held};
use dma_tck::slice::{self, Form, Policy, Range, Slice, SliceAdapter};
use dma_tck::{Access, Buffer, Ownership, Span, Word};

use crate::{comparable, plain, Least, Most};

const BUFFERS: buffer::Declaration = buffer::Declaration::holding(Ownership::Owned)
    .and(Ownership::Static)
    .only(Access::Read)
    .without_words::<u16>();

const SLICES: slice::Declaration =
    slice::Declaration::of(BUFFERS, &[Policy::Coerce, Policy::Checked, Policy::Panic])
        .in_place()
        .with_forms(&[
            Form::Between,
            Form::From,
            Form::To,
            Form::Full,
            Form::BetweenInclusive,
            Form::ToInclusive,
        ])
        .with_depth(1);

const _: () = plain::<(buffer::Declaration, slice::Declaration)>();
const _: () = comparable::<(Elements, Form, Policy)>();

impl<W: Word> BufferAdapter<W> for Least {
    const DECLARATION: buffer::Declaration = BUFFERS;
    const ELEMENTS: Elements = Elements::NOT_GENERIC;
}

impl<W: Word> BufferAdapter<W> for Most {
    const DECLARATION: buffer::Declaration = BUFFERS;
    const ELEMENTS: Elements = dma_tck::elements!(for<T> T: Word);

    fn wrap_owned(&'static self, _: Buffer<W>, _: Access) -> buffer::Handle {
        buffer::Handle::new(Most)
    }

    fn wrap_static(&'static self, _: &'static mut [W], _: Access) -> buffer::Handle {
        buffer::Handle::new(Least)
    }
}

impl Held for Least {
    fn span(&mut self, _: Access) -> Span {
        unimplemented!()
    }
}

impl Held for Most {
    fn span(&mut self, _: Access) -> Span {
        unimplemented!()
    }

    fn load(&mut self, _: usize) -> Option<u32> {
        None
    }
}

impl<W: Word> SliceAdapter<W> for Least {
    const DECLARATION: slice::Declaration = SLICES;
}

impl<W: Word> SliceAdapter<W> for Most {
    const DECLARATION: slice::Declaration = SLICES;

    fn wrap_owned(&'static self, _: Buffer<W>, _: Access) -> slice::Handle {
        slice::Handle::new(Most)
    }

    fn wrap_static(&'static self, _: &'static mut [W], _: Access) -> slice::Handle {
        slice::Handle::new(Most)
    }
}

impl Slice for Most {
    fn cut(self, _: Policy, range: Range) -> Result<Self, Option<Self>> {
        let inside = match range.clone() {
            Range::Between(range) => range.start < range.end,
            Range::From(range) => range.start == 0,
            Range::To(range) => range.end == 0,
            Range::Full(range) => range.contains(&0),
            Range::BetweenInclusive(range) => range.start() == range.end(),
            Range::ToInclusive(range) => range.end == 0,
        };
        (inside && range.contains(&0)).then_some(self).ok_or(None)
    }

    fn unwrap(self) -> Self {
        self
    }
}
