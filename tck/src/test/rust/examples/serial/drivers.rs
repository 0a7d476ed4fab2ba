//! An SPI and a UART on the DMA, behind the blocking and the async traits.

use core::{convert::Infallible, future::poll_fn, task::Poll};

use dma_tck::serial::{Bus, Calls, Declaration, Driver, SerialAdapter};
use embedded_hal::spi::ErrorKind;

use crate::{Hal, KEEPS_PROMISES};

pub const DMA: usize = 0x5000_0000;
const SENDER: usize = DMA;
const RECEIVER: usize = DMA + 0x40;
const SPI: usize = 0x4003_C000;
const UART: usize = 0x4003_4000;
const IO_BANK0: usize = 0x4001_4000;

pub fn get(address: usize) -> u32 {
    // SAFETY: each address in these examples is a register's.
    unsafe { (address as *const u32).read_volatile() }
}

pub fn set(address: usize, value: u32) {
    // SAFETY: as above.
    unsafe { (address as *mut u32).write_volatile(value) }
}

impl SerialAdapter for Hal {
    const DRIVERS: &'static [Declaration] = &[
        Declaration::of(c"spi", Bus::Spi0, Calls::Block),
        Declaration::of(c"async spi", Bus::Spi0, Calls::Futures),
        Declaration::of(c"uart", Bus::Uart0, Calls::Block),
        Declaration::of(c"async uart", Bus::Uart0, Calls::Futures),
    ];

    fn open(&'static self, driver: usize, _: u32) -> Driver {
        for (offset, value) in [(0x10, 2), (0, 7), (0x24, 3), (4, 2)] {
            set(SPI + offset, value);
        }
        for (offset, value) in [(0x24, 1), (0x2C, 0x70), (0x48, 3), (0x30, 0x301)] {
            set(UART + offset, value);
        }
        for (gpio, function) in [(0, 2), (1, 2), (2, 1), (3, 1), (4, 1)] {
            set(IO_BANK0 + 8 * gpio + 4, function);
        }
        match driver {
            0 => Driver::spi(Spi),
            1 => Driver::async_spi(Spi),
            2 => Driver::uart(Uart),
            _ => Driver::async_uart(Uart),
        }
    }
}

/// A transfer of bytes, which stops when it is dropped.
struct Running(usize);

impl Running {
    fn start(channel: usize, from: usize, to: usize, count: usize, dreq: u32) -> Self {
        let (number, steps) = if channel == SENDER {
            (0, 1 << 4)
        } else {
            (1, 1 << 5)
        };
        core::sync::atomic::fence(core::sync::atomic::Ordering::SeqCst);
        set(channel + 0x800, 0);
        set(channel, from as u32);
        set(channel + 4, to as u32);
        set(channel + 8, count as u32);
        set(channel + 0xC, 1 | steps | number << 11 | dreq << 15);
        Self(channel)
    }

    fn is_done(&self) -> bool {
        get(self.0 + 0x10) & 1 << 24 == 0
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        set(DMA + 0x444, if self.0 == SENDER { 1 } else { 2 });
        while !self.is_done() {}
        core::sync::atomic::fence(core::sync::atomic::Ordering::SeqCst);
    }
}

fn spin(ready: impl Fn() -> bool) {
    while !ready() {}
}

async fn until(ready: impl Fn() -> bool) {
    poll_fn(|context| {
        if ready() {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

/// Has the DMA exchange a buffer in place, and polls for everything else.
struct Spi;

impl embedded_hal::spi::ErrorType for Spi {
    type Error = ErrorKind;
}

fn accept(words: usize) -> Result<(), ErrorKind> {
    (words > 0 || KEEPS_PROMISES)
        .then_some(())
        .ok_or(ErrorKind::Other)
}

fn poll_spi(read: &mut [u8], write: &[u8]) -> Result<(), ErrorKind> {
    let words = read.len().max(write.len());
    for at in 0..words {
        set(SPI + 8, write.get(at).copied().unwrap_or(0xFF).into());
        spin(|| get(SPI + 0xC) & 4 != 0);
        let answer = get(SPI + 8) as u8;
        if let Some(word) = read.get_mut(at) {
            *word = answer;
        }
    }
    accept(words)
}

macro_rules! spi {
    ($crate_:ident $($async:tt)?) => {
        impl $crate_::spi::SpiBus for Spi {
            $($async)? fn read(&mut self, words: &mut [u8]) -> Result<(), ErrorKind> {
                poll_spi(words, &[])
            }

            $($async)? fn write(&mut self, words: &[u8]) -> Result<(), ErrorKind> {
                poll_spi(&mut [], words)
            }

            $($async)? fn transfer(&mut self, to: &mut [u8], from: &[u8]) -> Result<(), ErrorKind> {
                poll_spi(to, from)
            }

            $($async)? fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), ErrorKind> {
                let (address, count) = (words.as_mut_ptr() as usize, words.len());
                if count > 0 {
                    let receiver = Running::start(RECEIVER, SPI + 8, address, count, 17);
                    let _sender = Running::start(SENDER, address, SPI + 8, count, 16);
                    spin(|| receiver.is_done());
                }
                accept(count)
            }

            $($async)? fn flush(&mut self) -> Result<(), ErrorKind> {
                Ok(())
            }
        }
    };
}

spi!(embedded_hal);
spi!(embedded_hal_async async);

/// Writes one word in each call, and reads what has come, as the traits allow.
struct Uart;

impl embedded_io::ErrorType for Uart {
    type Error = Infallible;
}

macro_rules! uart {
    ($crate_:ident, $wait:ident $(, $async:tt $await:tt)?) => {
        impl $crate_::Read for Uart {
            $($async)? fn read(&mut self, words: &mut [u8]) -> Result<usize, Infallible> {
                let (start, room) = (words.as_mut_ptr() as usize, words.len());
                if room == 0 {
                    return Ok(0);
                }
                let landed = || room - get(RECEIVER + 8) as usize;
                let receiver = Running::start(RECEIVER, UART, start, room, 21);
                $wait(|| receiver.is_done() || (KEEPS_PROMISES && landed() > 0))$(.$await)?;
                drop(receiver);
                Ok(get(RECEIVER + 4) as usize - start)
            }
        }

        impl $crate_::Write for Uart {
            $($async)? fn write(&mut self, words: &[u8]) -> Result<usize, Infallible> {
                if !words.is_empty() {
                    let sender = Running::start(SENDER, words.as_ptr() as usize, UART, 1, 20);
                    spin(|| sender.is_done());
                }
                Ok(words.len().min(1))
            }

            $($async)? fn flush(&mut self) -> Result<(), Infallible> {
                spin(|| get(UART + 0x18) & 1 << 3 == 0);
                Ok(())
            }
        }
    };
}

uart!(embedded_io, spin);
uart!(embedded_io_async, until, async await);
