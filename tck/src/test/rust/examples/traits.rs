//! Polled drivers behind the standard traits, and a ring: the paths that no real HAL takes.
#![no_std]
#![no_main]

use core::convert::Infallible;

use dma_tck::serial::{Bus, Calls, Declaration, Driver, SerialAdapter};
use dma_tck::stream::{self, Handle, Kind, Ring, StreamAdapter};
use dma_tck::{transfer::Port, Adapter, Ownership, Refused, Word};

dma_tck::adapter!(Hal, name: "traits", profiles: [serial, stream]);

const DMA: usize = 0x5000_0000;
const SPI: usize = 0x4003_C000;
const UART: usize = 0x4003_4000;

fn get(address: usize) -> u32 {
    // SAFETY: each address in this file is a register's.
    unsafe { (address as *const u32).read_volatile() }
}

fn set(address: usize, value: u32) {
    // SAFETY: as above.
    unsafe { (address as *mut u32).write_volatile(value) }
}

struct Hal;

impl Adapter for Hal {
    fn init() -> Self {
        Hal
    }
}

impl SerialAdapter for Hal {
    const DRIVERS: &'static [Declaration] = &[
        Declaration::of(c"spi", Bus::Spi0, Calls::Block),
        Declaration::of(c"uart", Bus::Uart0, Calls::Block),
        Declaration::of(c"async uart", Bus::Uart0, Calls::Futures),
    ];

    fn open(&'static self, driver: usize, _: u32) -> Driver {
        for (register, value) in [(SPI + 0x10, 2), (SPI, 7), (SPI + 4, 2)] {
            set(register, value);
        }
        for (register, value) in [(UART + 0x24, 1), (UART + 0x2C, 0x70), (UART + 0x30, 0x301)] {
            set(register, value);
        }
        match driver {
            0 => Driver::spi(Spi),
            1 => Driver::uart(Uart),
            _ => Driver::async_uart(Uart),
        }
    }
}

struct Spi;

impl embedded_hal::spi::ErrorType for Spi {
    type Error = Infallible;
}

fn exchange(word: u8) -> u8 {
    set(SPI + 8, word.into());
    while get(SPI + 0xC) & 4 == 0 {}
    get(SPI + 8) as u8
}

impl embedded_hal::spi::SpiBus for Spi {
    fn read(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
        self.transfer(words, &[])
    }

    fn write(&mut self, words: &[u8]) -> Result<(), Infallible> {
        self.transfer(&mut [], words)
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Infallible> {
        for at in 0..read.len().max(write.len()) {
            let answer = exchange(write.get(at).copied().unwrap_or(0xFF));
            if let Some(word) = read.get_mut(at) {
                *word = answer;
            }
        }
        Ok(())
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
        words.iter_mut().for_each(|word| *word = exchange(*word));
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// Moves one word in each call, which the traits allow.
struct Uart;

impl embedded_io::ErrorType for Uart {
    type Error = Infallible;
}

macro_rules! io {
    ($crate_:ident $($async:tt)?) => {
        impl $crate_::Read for Uart {
            $($async)? fn read(&mut self, words: &mut [u8]) -> Result<usize, Infallible> {
                let Some(word) = words.first_mut() else { return Ok(0) };
                while get(UART + 0x18) & 1 << 4 != 0 {}
                *word = get(UART) as u8;
                Ok(1)
            }
        }

        impl $crate_::Write for Uart {
            $($async)? fn write(&mut self, words: &[u8]) -> Result<usize, Infallible> {
                let Some(word) = words.first() else { return Ok(0) };
                while get(UART + 0x18) & 1 << 5 != 0 {}
                set(UART, (*word).into());
                Ok(1)
            }

            $($async)? fn flush(&mut self) -> Result<(), Infallible> {
                while get(UART + 0x18) & 1 << 3 != 0 {}
                Ok(())
            }
        }
    };
}

io!(embedded_io);
io!(embedded_io_async async);

impl<W: Word> StreamAdapter<W> for Hal {
    const DECLARATION: stream::Declaration = stream::Declaration::of(Ownership::Static, Kind::Ring);

    type Buffer = &'static mut [W];

    fn start_ring(
        &'static self,
        _: (u8, u8),
        source: Port,
        ring: &'static mut [W],
    ) -> Result<Handle<Self::Buffer>, Refused> {
        let (words, bytes) = (ring.len(), size_of_val(ring));
        let start = ring.as_mut_ptr();
        if start as usize & (bytes - 1) != 0 {
            return Err(Refused("the ring is misaligned"));
        }
        set(DMA, source.address());
        set(DMA + 4, start as u32);
        set(DMA + 8, u32::MAX);
        let size = size_of::<W>() as u32 / 2;
        set(
            DMA + 0xC,
            0x421 | size << 2 | bytes.trailing_zeros() << 6 | u32::from(source.dreq()) << 15,
        );
        Ok(Handle::ring(Reader {
            start,
            words,
            taken: 0,
        }))
    }
}

struct Reader<W> {
    start: *mut W,
    words: usize,
    taken: usize,
}

impl<W: Word> Ring<W> for Reader<W> {
    fn read(&mut self, into: &mut [W]) -> Option<usize> {
        let landed = || !get(DMA + 8) as usize;
        let count = into.len().min(landed() - self.taken);
        for (at, word) in into[..count].iter_mut().enumerate() {
            // SAFETY: the index is within the ring, which is lent for good.
            *word = unsafe {
                self.start
                    .add((self.taken + at) % self.words)
                    .read_volatile()
            };
        }
        let now = landed();
        let intact = now - self.taken <= self.words;
        self.taken = if intact { self.taken + count } else { now };
        intact.then_some(count)
    }

    fn stop(self) {
        set(DMA + 0x444, 1);
        while get(DMA + 0x10) & 1 << 24 != 0 {}
    }
}
