//! Forwards the `slice` profile to [`Window`].

mod window;

use dma_tck::buffer::{self, Held};
use dma_tck::slice::{Declaration, Handle, Policy, Range, Slice, SliceAdapter};
use dma_tck::{Access, Buffer, Ownership, Span, Word};
use embedded_dma::{ReadBuffer, WriteBuffer};
pub use window::Window;

use crate::{buffer::span_of, owned::Owned, Hal};

impl<W: Word + embedded_dma::Word> SliceAdapter<W> for Hal {
    const DECLARATION: Declaration = Declaration::of(
        buffer::Declaration::holding(Ownership::Owned).and(Ownership::Static),
        &[Policy::Coerce, Policy::Checked, Policy::Panic],
    )
    .with_depth(2);

    fn wrap_owned(&'static self, words: Buffer<W>, _: Access) -> Handle {
        Handle::new(Nest::Whole(Owned(words)))
    }

    fn wrap_static(&'static self, words: &'static mut [W], _: Access) -> Handle {
        Handle::new(Nest::Whole(words))
    }
}

/// Each depth is a type of its own.
enum Nest<B> {
    Whole(B),
    Once(Window<B>),
    Twice(Window<Window<B>>),
}

impl<B: ReadBuffer + WriteBuffer + 'static> Held for Nest<B> {
    fn span(&mut self, access: Access) -> Span {
        match self {
            Self::Whole(buffer) => span_of(buffer, access),
            Self::Once(window) => span_of(window, access),
            Self::Twice(window) => span_of(window, access),
        }
    }
}

impl<B: ReadBuffer + WriteBuffer + 'static> Slice for Nest<B> {
    fn cut(self, policy: Policy, range: Range) -> Result<Self, Option<Self>> {
        match self {
            Self::Whole(b) => cut(b, policy, range).map(Self::Once).map_err(Self::Whole),
            Self::Once(w) => cut(w, policy, range).map(Self::Twice).map_err(Self::Once),
            Self::Twice(_) => unreachable!("the declared depth is 2"),
        }
        .map_err(Some)
    }

    fn unwrap(self) -> Self {
        match self {
            Self::Whole(_) => unreachable!("the kit unwraps only after a cut"),
            Self::Once(window) => Self::Whole(window.into_inner()),
            Self::Twice(window) => Self::Once(window.into_inner()),
        }
    }
}

fn cut<B: ReadBuffer>(buffer: B, policy: Policy, range: Range) -> Result<Window<B>, B> {
    match policy {
        Policy::Coerce => Ok(Window::clamped(buffer, range)),
        Policy::Checked => Window::checked(buffer, range),
        Policy::Panic => Ok(Window::new(buffer, range)),
        _ => unreachable!("the kit uses only the declared policies"),
    }
}
