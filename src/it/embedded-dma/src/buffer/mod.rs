//! Forwards the `buffer` profile to `ReadBuffer` and `WriteBuffer`, as the crate implements them.

use core::ops::Deref;

use dma_tck::buffer::{BufferAdapter, Declaration, Elements, Handle, Held};
use dma_tck::{Access, Buffer, Ownership, Span, Word};
use embedded_dma::{ReadBuffer, WriteBuffer};

use crate::{owned::Owned, Hal};

impl<W: Word + embedded_dma::Word> BufferAdapter<W> for Hal {
    const DECLARATION: Declaration = Declaration::holding(Ownership::Owned).and(Ownership::Static);
    const ELEMENTS: Elements = dma_tck::elements!(for<T> &'static mut [T]: WriteBuffer);

    fn wrap_owned(&'static self, words: Buffer<W>, _: Access) -> Handle {
        Handle::new(Exclusive(Owned(words)))
    }

    fn wrap_static(&'static self, words: &'static mut [W], access: Access) -> Handle {
        match access {
            Access::Read => Handle::new(Shared(words)),
            Access::Write => Handle::new(Exclusive(words)),
        }
    }
}

/// Asks a buffer through the trait for that access.
pub fn span_of<B: ReadBuffer + WriteBuffer>(buffer: &mut B, access: Access) -> Span {
    // SAFETY: the kit calls no other `&mut self` method while it uses the pointer.
    unsafe {
        match access {
            Access::Read => buffer.read_buffer().into(),
            Access::Write => buffer.write_buffer().into(),
        }
    }
}

struct Exclusive<B>(B);

impl<W: Word, B: ReadBuffer + WriteBuffer + Deref<Target = [W]> + 'static> Held for Exclusive<B> {
    fn span(&mut self, access: Access) -> Span {
        span_of(&mut self.0, access)
    }

    fn load(&mut self, index: usize) -> Option<u32> {
        Some(self.0[index].into())
    }
}

struct Shared<W: 'static>(&'static [W]);

impl<W: embedded_dma::Word> Held for Shared<W> {
    fn span(&mut self, _: Access) -> Span {
        // SAFETY: a shared slice has no `&mut self` method that could move its words.
        unsafe { self.0.read_buffer() }.into()
    }
}
