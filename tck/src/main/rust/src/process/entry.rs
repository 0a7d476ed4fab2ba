//! The C functions that the kit calls, and their table.
//!
//! Each is sound only as the firmware interface lets the kit call it: about a buffer that was made
//! and not yet dropped, and about a view whose closure still runs.

use core::{
    cell::{Cell, UnsafeCell},
    marker::PhantomData,
    ptr::null,
    slice,
};

use super::{Body, NoSuchApp, ProcessAdapter, Readable, Share, View, Writable};
use crate::abi::{only_if, refuse, OK, SLOTS};
use crate::{erased::Erased, slice::Range, table::Installed};

const PROFILE: u32 = 5;

type Function = crate::abi::Function<Request, Outcome>;

#[repr(C)]
struct Request {
    slot: usize,
    writable: u32,
    process_slot: usize,
    identifier: u32,
    address: *mut u8,
    length: usize,
    view: *const (),
    index: usize,
    value: u32,
    form: u32,
    start: usize,
    end: usize,
    bytes: *mut u8,
    count: usize,
}

#[repr(C)]
struct Outcome {
    value: usize,
    no_such_app: u32,
}

/// Where a buffer lives. Each request tells its type.
struct Slot {
    /// Points into `holder`. A buffer may have a `Cell`, which `&Erased` would freeze.
    buffer: Cell<*const ()>,
    holder: UnsafeCell<Option<Erased<'static, ()>>>,
}

// SAFETY: only the kit's calls reach it, and they all come on one core in thread mode.
unsafe impl Sync for Slot {}

static BUFFERS: [Slot; SLOTS] = [const {
    Slot {
        buffer: Cell::new(null()),
        holder: UnsafeCell::new(None),
    }
}; SLOTS];

impl Request {
    /// No closure may be running, since it would borrow from a slot.
    unsafe fn put(&self, buffer: Option<Erased<'static, ()>>) -> u32 {
        let slot = &BUFFERS[self.slot];
        // SAFETY: the caller's promise.
        let holder = unsafe { &mut *slot.holder.get() };
        *holder = buffer;
        slot.buffer.set(
            holder
                .as_mut()
                .map_or(null(), |held| held.storage.as_mut_ptr().cast()),
        );
        OK
    }

    /// The slot must hold a `T`.
    unsafe fn buffer<T>(&self) -> &T {
        // SAFETY: the caller's promise. Nothing changes the slot during a call about its buffer.
        unsafe { &*BUFFERS[self.slot].buffer.get().cast() }
    }

    unsafe fn readable<A: ProcessAdapter>(&self) -> &dyn Readable {
        // SAFETY: the buffer was made by a request that said the same.
        unsafe {
            match self.writable {
                0 => self.buffer::<A::ReadOnly>(),
                _ => self.buffer::<A::ReadWrite>(),
            }
        }
    }

    unsafe fn view(&self) -> &dyn View {
        // SAFETY: it is what `Body::run` gave to the kit, and that call has not returned.
        unsafe { *self.view.cast::<&dyn View>() }
    }
}

impl Outcome {
    fn give(&mut self, value: usize) -> u32 {
        self.value = value;
        OK
    }

    fn entered(&mut self, answer: Result<u32, NoSuchApp>) -> u32 {
        self.no_such_app = answer.is_err().into();
        self.give(answer.unwrap_or(0) as usize)
    }
}

/// The profile's table.
#[repr(C)]
pub struct Table {
    size: usize,
    profile: u32,
    flags: u32,
    share: Function,
    make_default: Option<Function>,
    len: Function,
    ptr: Function,
    mut_ptr: Function,
    enter: Function,
    mut_enter: Function,
    load: Function,
    store: Function,
    close: Function,
    occupant_changed: Function,
    copy_to: Option<Function>,
    copy_from: Option<Function>,
}

impl Table {
    /// Returns the table of an adapter.
    pub const fn of<A: Installed + ProcessAdapter>() -> Self {
        Self {
            size: size_of::<Self>(),
            profile: PROFILE,
            flags: A::DECLARATION.flags,
            share: share::<A>,
            make_default: only_if(A::DECLARATION.default_instances, make_default::<A>),
            len: len::<A>,
            ptr: ptr::<A>,
            mut_ptr: mut_ptr::<A>,
            enter: enter::<A>,
            mut_enter: mut_enter::<A>,
            load,
            store,
            close,
            occupant_changed: occupant_changed::<A>,
            copy_to: only_if(A::DECLARATION.copies, copy_to),
            copy_from: only_if(A::DECLARATION.copies, copy_from),
        }
    }
}

unsafe extern "C" fn share<A: Installed + ProcessAdapter>(
    request: &Request,
    _: &mut Outcome,
) -> u32 {
    let adapter = A::home().adapter();
    let share = Share {
        slot: request.process_slot,
        identifier: request.identifier,
        address: request.address,
        length: request.length,
    };
    let buffer = match request.writable {
        0 => Erased::new(adapter.read_only(share), &()),
        _ => Erased::new(adapter.read_write(share), &()),
    };
    // SAFETY: no buffer is made while a closure runs.
    unsafe { request.put(Some(buffer)) }
}

unsafe extern "C" fn make_default<A: Installed + ProcessAdapter>(
    request: &Request,
    _: &mut Outcome,
) -> u32 {
    let adapter = A::home().adapter();
    let buffer = match request.writable {
        0 => Erased::new(adapter.default_read_only(), &()),
        _ => Erased::new(adapter.default_read_write(), &()),
    };
    // SAFETY: no buffer is made while a closure runs.
    unsafe { request.put(Some(buffer)) }
}

unsafe extern "C" fn len<A: ProcessAdapter>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the slot holds a buffer.
    outcome.give(unsafe { request.readable::<A>() }.length())
}

unsafe extern "C" fn ptr<A: ProcessAdapter>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the slot holds a buffer.
    outcome.give(unsafe { request.readable::<A>() }.pointer() as usize)
}

unsafe extern "C" fn mut_ptr<A: ProcessAdapter>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the slot holds a read-write buffer.
    outcome.give(unsafe { request.buffer::<A::ReadWrite>() }.mutable_pointer() as usize)
}

unsafe extern "C" fn enter<A: ProcessAdapter>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the slot holds a buffer.
    outcome.entered(unsafe { request.readable::<A>() }.enter(Body(PhantomData)))
}

unsafe extern "C" fn mut_enter<A: ProcessAdapter>(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the slot holds a read-write buffer.
    outcome.entered(unsafe { request.buffer::<A::ReadWrite>() }.enter_mutably(Body(PhantomData)))
}

unsafe extern "C" fn load(request: &Request, outcome: &mut Outcome) -> u32 {
    // SAFETY: the view's closure still runs.
    let loaded = unsafe { request.view() }.load(request.index);
    loaded.map_or_else(refuse, |byte| outcome.give(byte.into()))
}

unsafe extern "C" fn store(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: the view's closure still runs.
    let stored = unsafe { request.view() }.store(request.index, request.value as u8);
    stored.map_or_else(refuse, |()| OK)
}

unsafe extern "C" fn copy_to(request: &Request, _: &mut Outcome) -> u32 {
    let range = Range::new(request.form, request.start, request.end);
    // SAFETY: the view's closure still runs, and the bytes are this call's alone.
    let copied = unsafe {
        let destination = slice::from_raw_parts_mut(request.bytes, request.count);
        request.view().copy_to(range, destination)
    };
    copied.map_or_else(refuse, |()| OK)
}

unsafe extern "C" fn copy_from(request: &Request, _: &mut Outcome) -> u32 {
    let range = Range::new(request.form, request.start, request.end);
    // SAFETY: as for `copy_to`.
    let copied = unsafe {
        let source = slice::from_raw_parts(request.bytes, request.count);
        request.view().copy_from(range, source)
    };
    copied.map_or_else(refuse, |()| OK)
}

unsafe extern "C" fn close(request: &Request, _: &mut Outcome) -> u32 {
    // SAFETY: no buffer is dropped while a closure runs.
    unsafe { request.put(None) }
}

extern "C" fn occupant_changed<A: Installed + ProcessAdapter>(
    request: &Request,
    _: &mut Outcome,
) -> u32 {
    let identifier = Some(request.identifier).filter(|&identifier| identifier != 0);
    A::home()
        .adapter()
        .occupant_changed(request.process_slot, identifier);
    OK
}
