//! Receives without compiler fences.
#![no_std]
#![no_main]

#[path = "barriers/driver.rs"]
mod driver;

const FENCES_SENDING: bool = true;
const FENCES_RECEIVING: bool = false;

dma_tck::adapter!(driver::Driver, name: "bare-receive", profiles: [transfer]);
