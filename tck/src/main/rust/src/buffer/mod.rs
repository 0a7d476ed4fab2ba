//! The `buffer` profile: a pointer and a length for the DMA.

pub(crate) mod abi;
mod declaration;
pub(crate) mod elements;
pub(crate) mod entry;

pub use declaration::Declaration;
pub use elements::Elements;

use crate::erased::{Erased, Storage};
use crate::{host, Access, Adapter, Buffer, Span, Word};
use abi::Methods;

/// Makes the HAL's buffers of `W` words.
///
/// Implement it for `u8`, `u16` and `u32`, usually in one generic `impl` with the HAL's own
/// bounds, and with one method for each kind of memory that is declared.
#[allow(unused_variables)]
pub trait BufferAdapter<W: Word>: Adapter {
    /// The HAL's choices, the same for every word.
    const DECLARATION: Declaration;

    /// The element types that the HAL lets the DMA write, as [`elements!`](crate::elements) finds.
    const ELEMENTS: Elements;

    /// Makes a buffer that owns its memory.
    fn wrap_owned(&'static self, words: Buffer<W>, access: Access) -> Handle {
        host::fault("it declares owned buffers but lacks wrap_owned")
    }

    /// Makes a buffer of memory that lives for ever.
    fn wrap_static(&'static self, words: &'static mut [W], access: Access) -> Handle {
        host::fault("it declares static buffers but lacks wrap_static")
    }
}

/// A HAL's buffer. The kit asks it, moves it, and drops or forgets it.
pub trait Held: Sized + 'static {
    /// Returns what a driver would give to the DMA. `access` is the one that it was made for.
    fn span(&mut self, access: Access) -> Span;

    /// Returns the bits of a word as the HAL's API reads it, if the API can.
    #[allow(unused_variables)]
    fn load(&mut self, index: usize) -> Option<u32> {
        None
    }
}

/// A [`Held`] buffer of up to 64 bytes. Moving or dropping the handle moves or drops the buffer.
#[repr(transparent)]
pub struct Handle(Erased<'static, Methods<Load>>);

impl Handle {
    /// Wraps a buffer. One that is too large does not compile.
    #[inline(always)]
    pub fn new<T: Held>(buffer: T) -> Self {
        // SAFETY: the caller passes storage that holds a `T`.
        let methods = &const {
            Methods::<Load>::of::<T>(|stored, index| unsafe { (*stored.cast::<T>()).load(index) })
        };
        Self(Erased::new(buffer, methods))
    }
}

type Load = unsafe fn(*mut Storage, usize) -> Option<u32>;
