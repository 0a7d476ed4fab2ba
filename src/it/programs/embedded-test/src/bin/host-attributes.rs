//! Tests whose attributes decide what their endings mean.
#![no_std]
#![no_main]

use cortex_m_rt as _;

#[embedded_test::tests]
mod tests {
    use core::arch::asm;
    use core::hint::black_box;

    /// The longest period of SysTick, which is 2.6 s on the ring oscillator.
    fn sleep() {
        unsafe {
            (0xE000_E014 as *mut u32).write_volatile(0xFF_FFFF);
            (0xE000_E010 as *mut u32).write_volatile(7);
            asm!("cpsid i", "wfi");
        }
    }

    #[test]
    #[timeout(1)]
    fn is_too_slow() {
        sleep();
    }

    #[test]
    #[timeout(4)]
    fn is_in_time() {
        sleep();
    }

    #[test]
    #[should_panic]
    fn panics() {
        assert!(black_box(false));
    }

    #[test]
    #[should_panic]
    fn faults() {
        unsafe { asm!("udf #0") };
    }

    #[test]
    #[should_panic]
    fn stops_at_a_breakpoint() {
        unsafe { asm!("bkpt #0") };
    }

    #[test]
    #[should_panic]
    fn returns_an_error() -> Result<(), ()> {
        Err(())
    }
}
