//! Has all its compiler fences.
#![no_std]
#![no_main]

#[path = "barriers/driver.rs"]
mod driver;

const FENCES_SENDING: bool = true;
const FENCES_RECEIVING: bool = true;

dma_tck::adapter!(driver::Driver, name: "fenced", profiles: [transfer]);
