//! Fault: core 1 says that the buffer is ready before its transfer has ended.
#![no_std]
#![no_main]

#[path = "../../../exit.rs"]
mod exit;
#[path = "../support.rs"]
mod support;

use core::sync::atomic::{AtomicBool, Ordering};

use embassy_rp::multicore::{spawn_core1, Stack};

static SOURCE: [u32; 16] = [7; 16];
static mut COPY: [u32; 16] = [0; 16];
static mut STACK: Stack<4096> = Stack::new();
static READY: AtomicBool = AtomicBool::new(false);

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = embassy_rp::init(Default::default());
    let stack = &raw mut STACK;
    spawn_core1(chip.CORE1, unsafe { &mut *stack }, || {
        support::prepare(0, &raw const SOURCE, &raw mut COPY, 0);
        support::trigger(0);
        READY.store(true, Ordering::Release);
        support::await_idle(0);
        loop {
            cortex_m::asm::wfe();
        }
    });
    while !READY.load(Ordering::Acquire) {
        core::hint::spin_loop();
    }
    let last = unsafe { (&raw const COPY[15]).read_volatile() }; // expect USE-4
    support::await_idle(0);
    exit::finish(last <= 7)
}
