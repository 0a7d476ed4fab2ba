//! The C functions that the kit calls, their table, and the executor of a call.

use core::{
    cell::UnsafeCell,
    future::Future,
    mem::MaybeUninit,
    pin::pin,
    ptr, slice,
    task::{Context, Poll, RawWaker, RawWakerVTable, Waker},
};

use super::{Call, Declaration, Ended, Forward, SerialAdapter};
use crate::abi::{refuse, Function, OK};
use crate::{host, interrupt::Handler, table::Installed, Irq, Refused};

const PROFILE: u32 = 7;

type Storage = MaybeUninit<[u64; 128]>;

/// The one driver of a scenario, and what makes a call of it.
struct Open(UnsafeCell<(Storage, Option<Perform>)>);

type Perform = unsafe fn(*mut Storage, Call<'_>) -> Ended;

// SAFETY: there is one core, and no handler touches it.
unsafe impl Sync for Open {}

static OPEN: Open = Open(UnsafeCell::new((Storage::uninit(), None)));

/// A driver of up to 1 KiB that has been handed over. It is never dropped.
pub struct Driver {
    pub(super) behind_trait: bool,
}

impl Driver {
    /// Hands over a driver behind a [`Forward`]. One that is too large does not compile.
    pub fn new<F: Forward>(driver: F) -> Self {
        const {
            assert!(
                size_of::<F>() <= size_of::<Storage>() && align_of::<F>() <= align_of::<Storage>(),
                "a Driver holds at most 1 KiB, aligned to at most 8"
            );
        }
        let open = OPEN.0.get();
        // SAFETY: it fits, and no call can be using the storage before it has a `Perform`.
        unsafe {
            if (*open).1.is_some() {
                host::fault("it handed over two drivers");
            }
            (&raw mut (*open).0).cast::<F>().write(driver);
            (*open).1 = Some(|stored, call| run((*stored.cast::<F>()).forward(call)));
        }
        Self {
            behind_trait: false,
        }
    }
}

/// Polls a future whenever it has woken its task, and drops it if the caller gives up.
fn run(future: impl Future<Output = Ended>) -> Ended {
    fn raw(_: *const ()) -> RawWaker {
        RawWaker::new(
            ptr::null(),
            &const { RawWakerVTable::new(raw, wake, wake, drop) },
        )
    }

    fn wake(_: *const ()) {
        host::serial_wake();
    }

    // SAFETY: none of the four functions follows the pointer or keeps any state.
    let waker = unsafe { Waker::from_raw(raw(ptr::null())) };
    let mut future = pin!(future);
    loop {
        match future.as_mut().poll(&mut Context::from_waker(&waker)) {
            Poll::Ready(ended) => return ended,
            Poll::Pending if host::serial_sleep() => {}
            Poll::Pending => return Ended::Whole,
        }
    }
}

#[repr(C)]
struct Request {
    driver: u32,
    operation: u32,
    source: *const u8,
    source_length: usize,
    destination: *mut u8,
    destination_length: usize,
}

/// The profile's table.
#[repr(C)]
pub struct Table {
    size: usize,
    profile: u32,
    driver_count: usize,
    drivers: *const Declaration,
    open: extern "C" fn(usize, u32),
    perform: Function<Request, usize>,
    handlers: [Handler; 2],
    pins_left_to_caller: u32,
}

impl Table {
    /// Returns the table of an adapter.
    pub const fn of<A: Installed + SerialAdapter>() -> Self {
        Self {
            size: size_of::<Self>(),
            profile: PROFILE,
            driver_count: A::DRIVERS.len(),
            drivers: A::DRIVERS.as_ptr(),
            open: open::<A>,
            perform,
            handlers: [handler::<A, 0>, handler::<A, 1>],
            pins_left_to_caller: 0,
        }
    }
}

extern "C" fn open<A: Installed + SerialAdapter>(driver: usize, bits_per_second: u32) {
    let opened = A::home().adapter().open(driver, bits_per_second);
    if opened.behind_trait {
        host::serial_trait();
    }
}

unsafe extern "C" fn perform(request: &Request, left: &mut usize) -> u32 {
    // SAFETY: the kit lends the buffers for the call, and they overlap only in place.
    let source = || unsafe { slice::from_raw_parts(request.source, request.source_length) };
    // SAFETY: as above.
    let destination =
        || unsafe { slice::from_raw_parts_mut(request.destination, request.destination_length) };
    let call = match request.operation {
        1 => Call::Write(source()),
        2 => Call::Read(destination()),
        4 => Call::Transfer(destination(), source()),
        8 => Call::TransferInPlace(destination()),
        _ => Call::Flush,
    };
    let open = OPEN.0.get();
    // SAFETY: calls do not nest, and the function was made for the stored type.
    let ended = unsafe {
        let perform = (*open)
            .1
            .unwrap_or_else(|| host::fault("it has no open driver"));
        perform(&raw mut (*open).0, call)
    };
    match ended {
        Ended::Failed => return refuse(Refused("")),
        Ended::Moved(words) => {
            *left = request
                .source_length
                .max(request.destination_length)
                .wrapping_sub(words)
        }
        Ended::Whole => {}
    }
    OK
}

unsafe extern "C" fn handler<A: Installed, const LINE: u8>() {
    A::home()
        .adapter()
        .on_interrupt(if LINE == 0 { Irq::Dma0 } else { Irq::Dma1 });
}
