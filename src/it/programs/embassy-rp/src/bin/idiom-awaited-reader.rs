//! The flash is written once the chain has reached the channel for which the driver waits.
#![no_std]
#![no_main]

#[path = "../../../exit.rs"]
mod exit;
#[path = "../support.rs"]
mod support;

use embassy_rp::flash::{Blocking, Flash, ERASE_SIZE};

const SPARE: u32 = 0x10_0000;

static TABLE: [u32; 16] = [7; 16];
static mut WORDS: [[u32; 16]; 3] = [[0; 16]; 3];

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = embassy_rp::init(Default::default());
    let mut flash = Flash::<_, Blocking, 0x20_0000>::new_blocking(chip.FLASH);
    unsafe {
        support::prepare(0, &raw const WORDS[0], &raw mut WORDS[1], 1);
        support::prepare(1, &raw const TABLE, &raw mut WORDS[2], 1);
    }
    support::trigger(0);
    support::await_idle(0);
    flash
        .blocking_erase(SPARE, SPARE + ERASE_SIZE as u32)
        .unwrap();
    flash.blocking_write(SPARE, b"kept").unwrap();
    let mut kept = [0; 4];
    flash.blocking_read(SPARE, &mut kept).unwrap();
    support::await_idle(1);
    exit::finish(&kept == b"kept" && flash.blocking_jedec_id().unwrap() >> 16 == 0xEF)
}
