//! Sends without compiler fences.
#![no_std]
#![no_main]

#[path = "barriers/driver.rs"]
mod driver;

const FENCES_SENDING: bool = false;
const FENCES_RECEIVING: bool = true;

dma_tck::adapter!(driver::Driver, name: "bare-send", profiles: [transfer]);
