//! The buffer traits of embedded-dma, and types of our own on top of them. Each profile has a
//! module, in which `mod.rs` is the adapter.
#![no_std]
#![no_main]

mod buffer;
mod lease;
mod owned;
mod process;
mod slice;

dma_tck::adapter!(Hal, name: "embedded-dma 0.2", profiles: [buffer, slice, lease, process]);

struct Hal;

impl dma_tck::Adapter for Hal {
    fn init() -> Self {
        Hal
    }
}
