//! The exported table, through which the kit finds the profiles.

use core::cell::OnceCell;

use crate::{host, Adapter};

/// Exports an [`Adapter`] to the kit. Use it once in a program.
///
/// `name` is what reports call the subject. `profiles` lists those whose traits the type
/// implements, each by the name of its module, such as [`transfer`](crate::transfer).
///
/// ```text
/// dma_tck::adapter!(Acme, name: "acme-hal 1.2", profiles: [transfer]);
/// ```
#[macro_export]
macro_rules! adapter {
    ($adapter:ty, name: $name:expr, profiles: [$($profile:ident),+ $(,)?] $(,)?) => {
        const _: () = {
            use $crate::__private as __kit;

            impl __kit::Installed for $adapter {
                #[inline]
                fn home() -> &'static __kit::Home<Self> {
                    static HOME: __kit::Home<$adapter> = __kit::Home::empty();
                    &HOME
                }
            }

            $($crate::__probe!($profile, $adapter);)+

            #[unsafe(export_name = "dma_tck_adapter")]
            static __TABLE: __kit::Table = __kit::Table::new(
                concat!($name, "\0"),
                __kit::init::<$adapter>,
                &[$(__kit::Profile::of(&const { __kit::profiles::$profile::of::<$adapter>() })),+],
            );
        };
    };
}

/// The root table of the firmware interface.
#[repr(C)]
pub struct Table {
    magic: [u8; 4],
    version: u32,
    name: *const u8,
    init: extern "C" fn(),
    profile_count: usize,
    profiles: *const Profile,
}

// SAFETY: it points only to constants.
unsafe impl Sync for Table {}

impl Table {
    /// `name` ends in a NUL.
    pub const fn new(
        name: &'static str,
        init: extern "C" fn(),
        profiles: &'static [Profile],
    ) -> Self {
        Self {
            magic: *b"DTCK",
            version: 1,
            name: name.as_ptr(),
            init,
            profile_count: profiles.len(),
            profiles: profiles.as_ptr(),
        }
    }
}

/// Points to one profile's table.
#[repr(transparent)]
pub struct Profile(*const ());

impl Profile {
    /// Forgets the table's type: its first two words tell the kit.
    pub const fn of<T>(table: &'static T) -> Self {
        Self((table as *const T).cast())
    }
}

/// The static in which the adapter lives.
pub struct Home<A>(OnceCell<A>);

// SAFETY: there is one core, and the cell is written only by `init`. What the adapter shares with
// its own handler is its to guard, as `Adapter::on_interrupt` says.
unsafe impl<A> Sync for Home<A> {}

impl<A> Home<A> {
    /// The state before [`init`].
    pub const fn empty() -> Self {
        Self(OnceCell::new())
    }

    pub(crate) fn adapter(&self) -> &A {
        match self.0.get() {
            Some(adapter) => adapter,
            None => host::fault("it was called before init"),
        }
    }
}

/// An adapter that was named in the macro.
pub trait Installed: Adapter {
    /// Returns where it lives.
    fn home() -> &'static Home<Self>;
}

/// The table's `init`.
pub extern "C" fn init<A: Installed>() {
    A::home().0.get_or_init(A::init);
}
