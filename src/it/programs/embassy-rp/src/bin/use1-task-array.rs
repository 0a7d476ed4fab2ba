//! Fault: the DMA runs out of one array of a task into what the task keeps beside it.
#![no_std]
#![no_main]

#[path = "../../../exit.rs"]
mod exit;
#[path = "../support.rs"]
mod support;

use core::{hint::black_box, ptr::slice_from_raw_parts_mut};

static SOURCE: [u32; 12] = [7; 12];

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    embassy_rp::init(Default::default());
    let (mut one, mut other) = ([0u32; 8], [0u32; 8]);
    let lower = one.as_mut_ptr().min(other.as_mut_ptr());
    support::prepare(0, &SOURCE[..], slice_from_raw_parts_mut(lower, 12), 0);
    support::trigger(0); // expect USE-1
    embassy_futures::yield_now().await;
    support::await_idle(0);
    black_box((&one, &other));
    exit::finish(true)
}
