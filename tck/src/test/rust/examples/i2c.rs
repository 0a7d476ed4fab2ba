//! An I2C master that ends each call after its STOP.
#![no_std]
#![no_main]

#[path = "serial/i2c.rs"]
mod i2c;

dma_tck::adapter!(Hal, name: "i2c", profiles: [serial]);

const WAITS_FOR_STOP: bool = true;

struct Hal;
