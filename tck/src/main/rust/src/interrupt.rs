//! The DMA's two interrupts, and the masking of all interrupts.

/// One of the DMA's interrupts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Irq {
    /// DMA_IRQ_0.
    Dma0,
    /// DMA_IRQ_1.
    Dma1,
}

/// Runs what the kit's own vector table would. A program that declares `shared_with_handler` calls
/// this from its handlers of the DMA's interrupts.
pub fn on_interrupt(irq: Irq) {
    if let Some(handler) = crate::host::handler(irq as u32) {
        // SAFETY: it is the present profile's, which takes any interrupt as a spurious one.
        unsafe { handler() }
    }
}

/// An entry of the vector table.
pub(crate) type Handler = unsafe extern "C" fn();

/// Runs `code` in a critical section.
#[cfg(target_os = "none")]
#[inline(always)]
pub(crate) fn masked<R>(code: impl FnOnce() -> R) -> R {
    use core::arch::asm;

    let primask: u32;
    // SAFETY: this only masks interrupts. Without `nomem` it is a compiler barrier too.
    unsafe { asm!("mrs {}, PRIMASK", "cpsid i", out(reg) primask, options(nostack)) };
    let result = code();
    // SAFETY: this restores the mask that was found.
    unsafe { asm!("msr PRIMASK, {}", in(reg) primask, options(nostack)) };
    result
}

/// A host builds this crate only for its documentation and lints.
#[cfg(not(target_os = "none"))]
pub(crate) fn masked<R>(code: impl FnOnce() -> R) -> R {
    code()
}
