//! Calls back to the kit, which answers at fixed addresses where the chip has nothing.

use core::mem::transmute;

use crate::interrupt::Handler;

const SAY: usize = 0x0F00_0005;
#[cfg(target_os = "none")]
const PANIC: usize = 0x0F00_0009;
const FAULT: usize = 0x0F00_000D;
const FREE: usize = 0x0F00_0011;
const MEANWHILE: usize = 0x0F00_0015;
const SIGNAL: usize = 0x0F00_0019;
const WAKE: usize = 0x0F00_001D;
const SIGNAL_FAILURE: usize = 0x0F00_0021;
const RELEASE: usize = 0x0F00_0031;
const ACQUIRE: usize = 0x0F00_0035;
const SERVE: usize = 0x0F00_0051;
const HANDLER: usize = 0x0F00_0055;
const SERIAL_SLEEP: usize = 0x0F00_0059;
const SERIAL_WAKE: usize = 0x0F00_005D;
const SERIAL_TRAIT: usize = 0x0F00_0061;

/// Adds to the message of the refusal, panic or fault that follows.
#[inline]
pub(crate) fn say(text: &str) {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn(*const u8, usize)>(SAY) };
    call(text.as_ptr(), text.len());
}

/// Ends the scenario because the adapter is wrong. Unlike a panic, this never counts as a refusal.
#[cold]
pub(crate) fn fault(cause: &str) -> ! {
    say(cause);
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn() -> !>(FAULT) };
    call()
}

/// Gives an owned buffer back to the kit's allocator.
#[inline]
pub(crate) fn free(buffer: u32) {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn(u32)>(FREE) };
    call(buffer);
}

/// Runs the caller's code of the present scoped call, and tells whether it succeeded.
#[inline]
pub(crate) fn meanwhile() -> bool {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn() -> u32>(MEANWHILE) };
    call() == 0
}

/// Reports that the latest transfer on a channel has completed.
#[inline]
pub(crate) fn signal(channel: u32) {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn(u32)>(SIGNAL) };
    call(channel);
}

/// Reports that it has ended without completing.
#[inline]
pub(crate) fn signal_failure(channel: u32) {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn(u32)>(SIGNAL_FAILURE) };
    call(channel);
}

/// Asks for the future in a slot to be polled again.
#[inline]
pub(crate) fn wake(slot: usize) {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn(usize)>(WAKE) };
    call(slot);
}

/// Issues a release fence over a range.
#[inline]
pub(crate) fn release(start: *const u8, bytes: usize) {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn(*const u8, usize)>(RELEASE) };
    call(start, bytes);
}

/// Issues an acquire fence over a range.
#[inline]
pub(crate) fn acquire(start: *const u8, bytes: usize) {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn(*const u8, usize)>(ACQUIRE) };
    call(start, bytes);
}

/// Ends start-up. The arguments keep the linker from dropping what they point to.
#[inline]
pub(crate) fn serve(table: *const (), probe: *const ()) -> ! {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn(*const (), *const ()) -> !>(SERVE) };
    call(table, probe)
}

/// Returns the present profile's handler for one of the DMA's lines.
#[inline]
pub(crate) fn handler(line: u32) -> Option<Handler> {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn(u32) -> Option<Handler>>(HANDLER) };
    call(line)
}

/// Takes interrupts until [`serial_wake`]. Returns false if the caller gives up.
#[inline]
pub(crate) fn serial_sleep() -> bool {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn() -> u32>(SERIAL_SLEEP) };
    call() != 0
}

/// Ends the present or the next [`serial_sleep`].
#[inline]
pub(crate) fn serial_wake() {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn()>(SERIAL_WAKE) };
    call();
}

/// Says that the open driver must keep what embedded-hal or embedded-io promises.
#[inline]
pub(crate) fn serial_trait() {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn()>(SERIAL_TRAIT) };
    call();
}

#[cfg(target_os = "none")]
#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    use core::fmt::{self, Write};

    /// Hands each piece over where it lies: copying would cost simulated cycles.
    struct Message;

    impl Write for Message {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            say(text);
            Ok(())
        }
    }

    // A message that fails to format is still worth the part that was said.
    let _ = write!(Message, "{}", info.message());
    let (file, line) = info.location().map_or(("", 0), |at| (at.file(), at.line()));
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn(*const u8, usize, u32) -> !>(PANIC) };
    call(file.as_ptr(), file.len(), line)
}
