//! The SPIs refuse a length of 0, and the UARTs read until their buffer is full.
#![no_std]
#![no_main]

#[path = "serial/drivers.rs"]
mod drivers;

dma_tck::adapter!(Hal, name: "broken traits", profiles: [serial]);

const KEEPS_PROMISES: bool = false;

struct Hal;

impl dma_tck::Adapter for Hal {
    fn init() -> Self {
        Hal
    }
}
