//! The benchmark's DMA workload: rp2040-hal's own start and wait, over and over.
#![no_std]
#![no_main]

use core::slice;

// For its panic handler and its linker script.
use dma_tck as _;
use hal::dma::{single_buffer::Config, DMAExt};
use hal::pac::Peripherals;

/// Nothing in the program calls `copy`, so the linker would drop it.
#[used]
static KEEP: unsafe extern "C" fn(*mut u8, *mut u8, usize, u32) -> u32 = copy;

/// Copies byte by byte, `repeats` times. Each copy carries one new byte, and the sum of those as
/// they arrived is returned, so no copy can be left out.
///
/// # Safety
///
/// The two buffers must be apart, and this function's alone. `bytes` must be a power of two.
#[no_mangle]
pub unsafe extern "C" fn copy(from: *mut u8, to: *mut u8, bytes: usize, repeats: u32) -> u32 {
    let mut chip = Peripherals::steal();
    let mut channel = chip.DMA.split(&mut chip.RESETS).ch0;
    let mut from: &'static mut [u8] = slice::from_raw_parts_mut(from, bytes);
    let mut to: &'static mut [u8] = slice::from_raw_parts_mut(to, bytes);
    let mut sum = 0u32;
    for repeat in 0..repeats {
        let index = repeat as usize & (bytes - 1);
        from[index] = from[index].wrapping_add(1);
        (channel, from, to) = Config::new(channel, from, to).start().wait();
        sum = sum.wrapping_add(to[index].into());
    }
    sum
}
