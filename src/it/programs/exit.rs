//! Ends a program through semihosting.

const SYS_EXIT: u32 = 0x18;

pub fn finish(passed: bool) -> ! {
    let reason: u32 = if passed { 0x20026 } else { 0x20023 };
    loop {
        // SAFETY: the host changes only r0.
        unsafe { core::arch::asm!("bkpt 0xAB", inout("r0") SYS_EXIT => _, in("r1") reason) };
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    finish(false)
}
