//! The C functions that the kit calls, and their table.
//!
//! Each is sound only as the firmware interface lets the kit call it: `lend` with a free slot and
//! memory that nothing else refers to, and the rest with a slot that holds a lease.

use core::{mem::MaybeUninit, slice};

use super::{handle::Methods, Feature, Fence, Handle, LeaseAdapter, Taken, Terms};
use crate::abi::{by_word, every_word, only_if, refuse, OK};
use crate::erased::{relocate, Storage};
use crate::{abi, table::Installed, Access, Buffer, Ownership, Refused, Word};

const PROFILE: u32 = 4;
const READ_ONLY: u32 = Feature::ReadOnly as u32;
const WINDOW: u32 = Feature::Windows as u32;
const CHECKED_WINDOWS: u32 = 4;

/// The outcome has the layout of a [`Taken`].
type Function = abi::Function<Request, Taken>;

/// One lease, as the kit describes it in every call about it.
#[repr(C)]
struct Request {
    slot: usize,
    channel: u32,
    word_size: u32,
    ownership: u32,
    kind: u32,
    address: *mut (),
    length: usize,
    buffer: u32,
    start: usize,
    end: usize,
}

every_word!(LeaseAdapter);

/// The profile's table.
#[repr(C)]
pub struct Table {
    size: usize,
    profile: u32,
    ownerships: u32,
    kinds: u32,
    lend: Function,
    span: Function,
    take: Function,
    guarded_take: Option<Function>,
    print: Function,
    shift: Function,
    close: Function,
}

impl Table {
    /// Returns the table of an adapter.
    pub const fn of<A: EveryWord>() -> Self {
        let declared = declaration::<A>();
        let checked = match declared.features & Feature::CheckedWindows as u32 {
            0 => 0,
            _ => CHECKED_WINDOWS,
        };
        Self {
            size: size_of::<Self>(),
            profile: PROFILE,
            ownerships: declared.ownerships,
            kinds: (declared.features & (READ_ONLY | WINDOW)) | checked,
            lend: lend::<A>,
            span,
            take,
            guarded_take: only_if(
                declared.features & Feature::GuardedTake as u32 != 0,
                guarded_take,
            ),
            print,
            shift,
            close,
        }
    }
}

/// Two homes for a lease to move between. One is forgotten by staying here for ever.
struct Slot {
    homes: [MaybeUninit<Handle<'static>>; 2],
    in_second: bool,
}

static mut SLOTS: [MaybeUninit<Slot>; abi::SLOTS] = [const { MaybeUninit::zeroed() }; abi::SLOTS];

impl Request {
    #[inline]
    fn slot(&self) -> *mut Slot {
        // SAFETY: this makes no reference, and the index is checked.
        unsafe { &raw mut SLOTS[self.slot] }.cast()
    }

    #[inline]
    fn home(&self) -> *mut Handle<'static> {
        let slot = self.slot();
        // SAFETY: zeroes are a valid slot, and the kit makes one call at a time.
        unsafe { &raw mut (*slot).homes[usize::from((*slot).in_second)] }.cast()
    }

    /// # Safety
    ///
    /// The slot holds a lease.
    #[inline]
    unsafe fn call<R>(&self, method: fn(&Methods) -> unsafe fn(*mut Storage) -> R) -> R {
        // SAFETY: the methods are those of the stored type.
        unsafe {
            let erased = &mut (*self.home()).0;
            method(erased.methods)(&mut erased.storage)
        }
    }
}

unsafe extern "C" fn lend<A: EveryWord>(request: &Request, _: &mut Taken) -> u32 {
    // SAFETY: each word has the request's size, and the slot is free.
    unsafe {
        request
            .home()
            .write(by_word!(request.word_size, W => lend_words::<A, W>(request)));
    }
    OK
}

unsafe fn lend_words<A: Installed + LeaseAdapter<W>, W: Word>(
    request: &Request,
) -> Handle<'static> {
    let adapter = A::home().adapter();
    let terms = Terms {
        access: match request.kind & READ_ONLY {
            0 => Access::Write,
            _ => Access::Read,
        },
        window: (request.kind & WINDOW != 0).then_some(request.start..request.end),
        channel: request.channel as u8,
    };
    // SAFETY: the kit gives this memory up until it has taken the lease back.
    let words = unsafe { slice::from_raw_parts_mut(request.address.cast(), request.length) };
    if request.ownership == Ownership::Owned as u32 {
        adapter.lend_owned(Buffer::new(words, request.buffer), terms, Fence(()))
    } else if request.ownership == Ownership::Static as u32 {
        adapter.lend_static(words, terms, Fence(()))
    } else {
        adapter.lend_scoped(words, terms, Fence(()))
    }
}

unsafe extern "C" fn span(request: &Request, outcome: &mut Taken) -> u32 {
    // SAFETY: the slot holds a lease.
    outcome.region = unsafe { request.call(|lease| lease.span) };
    OK
}

unsafe extern "C" fn take(request: &Request, outcome: &mut Taken) -> u32 {
    // SAFETY: the slot holds a lease, and the next one overwrites the spent handle without a drop.
    *outcome = unsafe { request.call(|lease| lease.take) };
    OK
}

unsafe extern "C" fn guarded_take(request: &Request, outcome: &mut Taken) -> u32 {
    // SAFETY: as for `take`; a refusal puts the lease back.
    let Some(taken) = (unsafe { request.call(|lease| lease.guarded_take) }) else {
        return refuse(Refused("it handed the lease back"));
    };
    *outcome = taken;
    OK
}

unsafe extern "C" fn print(request: &Request, _: &mut Taken) -> u32 {
    // SAFETY: the slot holds a lease.
    unsafe { request.call(|lease| lease.print) };
    OK
}

/// The table's `move`.
unsafe extern "C" fn shift(request: &Request, _: &mut Taken) -> u32 {
    let from = request.home();
    // SAFETY: one of the slot's homes holds a lease, and the other is free.
    unsafe {
        (*request.slot()).in_second ^= true;
        relocate(from, request.home());
    }
    OK
}

unsafe extern "C" fn close(request: &Request, _: &mut Taken) -> u32 {
    // SAFETY: the slot holds a lease, about which this is the last call.
    unsafe { request.home().drop_in_place() };
    OK
}
