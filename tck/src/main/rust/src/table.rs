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
            $crate::__export!($adapter, $name, Some(__kit::init::<$adapter>), $($profile),+);
        };
    };
}

/// In place of [`adapter!`], ends the `main` of an ordinary program. It never returns: each
/// scenario starts from the state at this point, with the value as its [`Adapter`].
///
/// The program keeps its own vector table and handlers, but takes this crate's panic handler.
///
/// ```text
/// dma_tck::serve!(Acme = Acme::new(peripherals), name: "acme-hal 1.2", profiles: [serial])
/// ```
#[macro_export]
macro_rules! serve {
    ($adapter:ty = $value:expr, name: $name:expr, profiles: [$($profile:ident),+ $(,)?] $(,)?) => {{
        $crate::__export!($adapter, $name, None, $($profile),+);
        let probes = [$($crate::__probe_address!($profile)),+];
        __kit::serve::<$adapter>($value, &__TABLE, &probes)
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __export {
    ($adapter:ty, $name:expr, $init:expr, $($profile:ident),+) => {
        use $crate::__private as __kit;

        #[allow(non_local_definitions)]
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
            $init,
            &[$(__kit::Profile::of(&const { __kit::profiles::$profile::of::<$adapter>() })),+],
        );
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __probe_address {
    (transfer) => {
        __probe as *const ()
    };
    ($other:ident) => {
        ::core::ptr::null::<()>()
    };
}

/// The root table of the firmware interface.
#[repr(C)]
pub struct Table {
    magic: [u8; 4],
    version: u32,
    name: *const u8,
    init: Option<extern "C" fn()>,
    profile_count: usize,
    profiles: *const Profile,
}

// SAFETY: it points only to constants.
unsafe impl Sync for Table {}

impl Table {
    /// `name` ends in a NUL. A program has no `init`.
    pub const fn new(
        name: &'static str,
        init: Option<extern "C" fn()>,
        profiles: &'static [Profile],
    ) -> Self {
        Self {
            magic: *b"DTCK",
            version: if init.is_some() { 1 } else { 2 },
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

/// Hands a program over to the kit.
pub fn serve<A: Installed>(adapter: A, table: &'static Table, probes: &[*const ()]) -> ! {
    A::home().0.get_or_init(|| adapter);
    host::serve((table as *const Table).cast(), probes.as_ptr().cast())
}
