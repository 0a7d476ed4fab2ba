//! An I2C master on the DMA, behind the blocking and the async trait.

use core::sync::atomic::{fence, Ordering};

use dma_tck::serial::{Bus, Calls, Declaration, Driver, SerialAdapter};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};

use crate::{Hal, WAITS_FOR_STOP};

const DMA: usize = 0x5000_0000;
const I2C: usize = 0x4004_4000;
const DATA: usize = I2C + 0x10;
const RAW_INTERRUPTS: usize = I2C + 0x34;
const ABORTED: u32 = 1 << 6;
const READ: u16 = 1 << 8;
const STOP: u16 = 1 << 9;

fn get(address: usize) -> u32 {
    // SAFETY: each address here is a register's.
    unsafe { (address as *const u32).read_volatile() }
}

fn set(address: usize, value: u32) {
    // SAFETY: as above.
    unsafe { (address as *mut u32).write_volatile(value) }
}

fn start(channel: usize, from: usize, to: usize, count: usize, control: u32) {
    let registers = DMA + 0x40 * channel;
    fence(Ordering::SeqCst);
    set(registers + 0x800, 0);
    set(registers, from as u32);
    set(registers + 4, to as u32);
    set(registers + 8, count as u32);
    set(registers + 0xC, 1 | (channel as u32) << 11 | control);
}

fn is_busy() -> bool {
    (get(DMA + 0x10) | get(DMA + 0x50)) & 1 << 24 != 0
}

impl dma_tck::Adapter for Hal {
    fn init() -> Self {
        Hal
    }
}

impl SerialAdapter for Hal {
    const DRIVERS: &'static [Declaration] = &[
        Declaration::of(c"i2c", Bus::I2c0, Calls::Block),
        Declaration::of(c"async i2c", Bus::I2c0, Calls::Futures),
    ];

    fn open(&'static self, driver: usize, _: u32) -> Driver {
        set(0x4001_4024, 3);
        set(0x4001_402C, 3);
        match driver {
            0 => Driver::i2c(Master),
            _ => Driver::async_i2c(Master),
        }
    }
}

struct Master;

impl ErrorType for Master {
    type Error = ErrorKind;
}

/// Makes the last operation's read, if it is one, after all the writes.
impl I2c for Master {
    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        for (offset, value) in [(0x6C, 0), (4, address.into()), (0x88, 3), (0x6C, 1)] {
            set(I2C + offset, value);
        }
        let (mut commands, mut count) = ([READ; 2100], 0);
        for step in steps {
            match step {
                Operation::Write(bytes) => {
                    for byte in *bytes {
                        commands[count] = u16::from(*byte);
                        count += 1;
                    }
                }
                Operation::Read(bytes) => {
                    let to = bytes.as_mut_ptr() as usize;
                    start(1, DATA, to, bytes.len(), 1 << 5 | 33 << 15);
                    count += bytes.len();
                }
            }
        }
        commands[count - 1] |= STOP;
        let from = commands.as_ptr() as usize;
        start(0, from, DATA, count, 1 << 2 | 1 << 4 | 32 << 15);
        while is_busy() && get(RAW_INTERRUPTS) & ABORTED == 0 {}
        set(DMA + 0x444, 3);
        while is_busy() {}
        fence(Ordering::SeqCst);
        while WAITS_FOR_STOP && get(RAW_INTERRUPTS) & u32::from(STOP) == 0 {}
        let refused = get(RAW_INTERRUPTS) & ABORTED != 0;
        get(I2C + 0x40);
        if refused {
            Err(ErrorKind::Other)
        } else {
            Ok(())
        }
    }
}

impl embedded_hal_async::i2c::I2c for Master {
    async fn transaction(
        &mut self,
        address: u8,
        steps: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        I2c::transaction(self, address, steps)
    }
}
