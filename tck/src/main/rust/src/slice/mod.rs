//! The `slice` profile: part of a buffer, and the whole of it back.

mod declaration;
pub(crate) mod entry;
mod range;

pub use declaration::{Declaration, Policy};
pub use range::{Form, Range};

use crate::buffer::{abi::Methods, Held};
use crate::erased::{Erased, Storage};
use crate::{host, Access, Adapter, Buffer, Word};

/// Makes whole buffers of `W` words, ready to be cut.
///
/// Implement it as you would [`BufferAdapter`](crate::buffer::BufferAdapter).
#[allow(unused_variables)]
pub trait SliceAdapter<W: Word>: Adapter {
    /// The HAL's choices, the same for every word.
    const DECLARATION: Declaration;

    /// Makes a buffer that owns its memory.
    fn wrap_owned(&'static self, words: Buffer<W>, access: Access) -> Handle {
        host::fault("it declares owned buffers but lacks wrap_owned")
    }

    /// Makes a buffer of memory that lives for ever.
    fn wrap_static(&'static self, words: &'static mut [W], access: Access) -> Handle {
        host::fault("it declares static buffers but lacks wrap_static")
    }
}

/// A whole buffer or a slice of it. If each depth is a type of its own in the HAL, implement this
/// for an `enum` of them and declare [`Declaration::with_depth`].
pub trait Slice: Held {
    /// Cuts a range, which counts from the start of the present window. `Err` is the answer
    /// "none", with the buffer if the HAL hands it back.
    fn cut(self, policy: Policy, range: Range) -> Result<Self, Option<Self>>;

    /// Undoes the last cut, or all of them if [`Declaration::in_place`] is declared.
    fn unwrap(self) -> Self;
}

/// A [`Slice`] of up to 64 bytes. Moving or dropping the handle moves or drops the slice.
#[repr(transparent)]
pub struct Handle(Erased<'static, Methods<Cutting>>);

impl Handle {
    /// Wraps a slice. One that is too large does not compile.
    #[inline(always)]
    pub fn new<T: Slice>(slice: T) -> Self {
        Self(Erased::new(
            slice,
            &const { Methods::of::<T>(Cutting::of::<T>()) },
        ))
    }
}

/// The result of the table's `cut`.
enum Cut {
    Made = 0,
    NoneAndLost = 1,
    NoneAndKept = 2,
}

/// Each needs a stored `T`, and leaves one unless it answers [`Cut::NoneAndLost`].
struct Cutting {
    cut: unsafe fn(*mut Storage, Policy, Range) -> Cut,
    unwrap: unsafe fn(*mut Storage),
}

impl Cutting {
    const fn of<T: Slice>() -> Self {
        // SAFETY, for each: the caller passes storage that holds a `T`, and no panic unwinds.
        Self {
            cut: |stored, policy, range| {
                let (slice, answer) = match unsafe { stored.cast::<T>().read() }.cut(policy, range)
                {
                    Ok(slice) => (slice, Cut::Made),
                    Err(Some(same)) => (same, Cut::NoneAndKept),
                    Err(None) => return Cut::NoneAndLost,
                };
                unsafe { stored.cast::<T>().write(slice) };
                answer
            },
            unwrap: |stored| unsafe {
                stored.cast::<T>().write(stored.cast::<T>().read().unwrap())
            },
        }
    }
}
