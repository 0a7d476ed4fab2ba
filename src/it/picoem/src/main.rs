//! Takes an image that begins with its vector table, and prints what that sends to UART0.

use std::error::Error;

use rp2040_emu::{Config, Emulator};

const BOOT2_BYTES: u32 = 0x100;
const SLICE: u64 = 100_000;
const MOST_CYCLES: u64 = 1_000_000_000;

fn main() -> Result<(), Box<dyn Error>> {
    let file = std::env::args().nth(1).ok_or("give an image")?;
    let mut flash = vec![0; BOOT2_BYTES as usize];
    flash.extend(std::fs::read(file)?);
    let mut chip = Emulator::new(Config::default());
    chip.load_flash(&flash);
    chip.reset();
    chip.direct_boot_from_flash(BOOT2_BYTES);
    let mut text = Vec::new();
    // The last line is "passed" or "failed".
    while !text.ends_with(b"ed\n") && chip.cycles() < MOST_CYCLES && chip.run(SLICE)? > 0 {
        text.extend(chip.drain_uart0_tx_log());
    }
    print!("{}", String::from_utf8_lossy(&text));
    Ok(())
}
