//! What the tables and functions of every profile share.

use crate::{host, Refused};

pub(crate) const OK: u32 = 0;
const REFUSED: u32 = 1;

/// How many handles of one profile the kit may hold at once.
pub(crate) const SLOTS: usize = 8;

/// A function in a table, with its request `R` and its outcome `O`.
pub(crate) type Function<R, O> = unsafe extern "C" fn(&R, &mut O) -> u32;

pub(crate) const fn only_if<F: Copy>(offered: bool, function: F) -> Option<F> {
    if offered {
        Some(function)
    } else {
        None
    }
}

/// Tells the kit the reason, and returns the result of a call that was turned down.
pub(crate) fn refuse(Refused(reason): Refused) -> u32 {
    host::say(reason);
    REFUSED
}

/// Defines `EveryWord`, the adapters that have a profile's trait for all three words, and
/// `declaration`, which returns what they declare.
macro_rules! every_word {
    ($profile:ident) => {
        /// An adapter for all three words.
        pub trait EveryWord:
            $crate::table::Installed + $profile<u8> + $profile<u16> + $profile<u32>
        {
        }

        impl<A> EveryWord for A where
            A: $crate::table::Installed + $profile<u8> + $profile<u16> + $profile<u32>
        {
        }

        const fn declaration<A: EveryWord>() -> super::Declaration {
            let declared = <A as $profile<u8>>::DECLARATION;
            assert!(
                declared.same_as(&<A as $profile<u16>>::DECLARATION)
                    && declared.same_as(&<A as $profile<u32>>::DECLARATION),
                "DECLARATION must be the same for u8, u16 and u32"
            );
            declared
        }
    };
}

/// Evaluates `$code` with `$word` as the word of `$size` bytes.
macro_rules! by_word {
    ($size:expr, $word:ident => $code:expr) => {
        by_word!(@each $size, $word, $code, 1 u8, 2 u16, 4 u32)
    };
    (@each $size:expr, $word:ident, $code:expr, $($bytes:literal $type:ty),+) => {
        match $size {
            $($bytes => {
                type $word = $type;
                $code
            })+
            _ => $crate::host::fault("it was called with a word size that it does not declare"),
        }
    };
}

pub(crate) use {by_word, every_word};
