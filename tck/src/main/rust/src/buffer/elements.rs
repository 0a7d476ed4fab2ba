//! Asks the compiler which element types a HAL lets the DMA write.

/// The element types with invalid bit patterns that a HAL's write buffers accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Elements(pub(super) u32);

impl Elements {
    /// For a HAL whose buffers have no type parameter, so that there is nothing to ask.
    pub const NOT_GENERIC: Self = Self(0);
}

/// Takes the macro's answers, those for `invalid` in the order of the table's bits.
pub const fn probed(words: [bool; 3], invalid: [bool; 5]) -> Elements {
    assert!(
        words[0] || words[1] || words[2],
        "the bound in elements! holds for none of u8, u16 and u32, so it tests nothing"
    );
    let (mut bits, mut at) = (0, 0);
    while at < invalid.len() {
        bits |= (invalid[at] as u32) << at;
        at += 1;
    }
    Elements(bits)
}

/// Finds the [`Elements`](crate::buffer::Elements) for which a bound holds. Give the bound that
/// the HAL demands of a buffer that the DMA writes.
///
/// ```text
/// dma_tck::elements!(for<T> &'static mut [T]: acme::WriteBuffer)
/// dma_tck::elements!(for<T> T: acme::Word)
/// ```
#[macro_export]
macro_rules! elements {
    (for<$element:ident> $buffer:ty: $bound:path) => {{
        // An inherent constant wins over a trait's, but exists only where its bound holds.
        struct __Probe<B: ?Sized>(::core::marker::PhantomData<B>);
        #[allow(dead_code)]
        trait __Otherwise {
            const HOLDS: bool = false;
        }
        impl<B: ?Sized> __Otherwise for __Probe<B> {}
        #[allow(dead_code)]
        impl<B: $bound> __Probe<B> {
            const HOLDS: bool = true;
        }
        $crate::__private::probed(
            $crate::elements!(@each $element, $buffer, u8, u16, u32),
            $crate::elements!(
                @each $element, $buffer,
                bool, char, ::core::cmp::Ordering, ::core::num::NonZeroU32, &'static u8
            ),
        )
    }};
    (@each $element:ident, $buffer:ty, $($candidate:ty),+) => {
        [$({
            type $element = $candidate;
            <__Probe<$buffer>>::HOLDS
        }),+]
    };
}
