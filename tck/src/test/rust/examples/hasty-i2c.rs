//! An I2C master that returns once its FIFO is loaded.
#![no_std]
#![no_main]

#[path = "serial/i2c.rs"]
mod i2c;

dma_tck::adapter!(Hal, name: "hasty-i2c", profiles: [serial]);

const WAITS_FOR_STOP: bool = false;

struct Hal;
