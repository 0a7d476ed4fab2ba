//! What the programs share: a heap, and a DMA channel that fills memory.
#![no_std]

#[path = "../../exit.rs"]
mod exit;

use embedded_alloc::LlffHeap;

pub use exit::finish;

const RESETS_CLEAR: *mut u32 = 0x4000_F000 as *mut u32;
const RESET_DONE: *const u32 = 0x4000_C008 as *const u32;
const RESET_DMA: u32 = 1 << 2;

/// READ_ADDR, WRITE_ADDR, TRANS_COUNT and CTRL_TRIG of channel 0.
const CHANNEL: *mut u32 = 0x5000_0000 as *mut u32;
const FILL_BYTES: u32 = 0x3F << 15 | 1 << 5 | 1;
const BUSY: u32 = 1 << 24;

#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();

/// Starts the heap and the DMA.
///
/// # Safety
///
/// Call it once, before anything is allocated.
pub unsafe fn start() {
    static mut ARENA: [u64; 512] = [0; 512];
    HEAP.init(&raw mut ARENA as usize, 8 * 512);
    RESETS_CLEAR.write_volatile(RESET_DMA);
    while RESET_DONE.read_volatile() & RESET_DMA == 0 {}
}

/// Has the DMA fill so many bytes, and waits for it.
///
/// # Safety
///
/// They must all be the caller's.
pub unsafe fn fill<T>(to: *mut T, bytes: u32) {
    static VALUE: u8 = 1;
    CHANNEL.write_volatile(&raw const VALUE as u32);
    CHANNEL.add(1).write_volatile(to as u32);
    CHANNEL.add(2).write_volatile(bytes);
    cortex_m::asm::dmb();
    CHANNEL.add(3).write_volatile(FILL_BYTES);
    while CHANNEL.add(3).read_volatile() & BUSY != 0 {}
    cortex_m::asm::dmb();
}
