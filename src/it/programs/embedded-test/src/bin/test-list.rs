//! A test of each kind that embedded-test lists.
#![no_std]
#![no_main]

use cortex_m_rt as _;

#[embedded_test::tests]
mod tests {
    use core::hint::black_box;

    #[test]
    fn passes() {
        assert!(black_box(true));
    }

    #[test]
    fn fails() {
        assert!(black_box(false));
    }

    #[test]
    #[should_panic]
    fn panics_as_meant() {
        assert!(black_box(false));
    }

    #[test]
    #[ignore]
    fn is_left_out() {
        assert!(black_box(false));
    }
}
