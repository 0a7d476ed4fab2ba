//! Arrays of several sizes take turns in a task's memory.
#![no_std]
#![no_main]

#[path = "../../../exit.rs"]
mod exit;
#[path = "../support.rs"]
mod support;

async fn copy<const N: usize>() -> bool {
    let (from, mut to) = ([7u32; N], [[0u32; N]; 2]);
    support::prepare(0, &from[..], &mut to[1][..], 0);
    support::trigger(0);
    embassy_futures::yield_now().await;
    support::await_idle(0);
    core::hint::black_box(&to)[1] == from
}

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    embassy_rp::init(Default::default());
    exit::finish(copy::<4>().await & copy::<32>().await & copy::<9>().await)
}
