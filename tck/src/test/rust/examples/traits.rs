//! Drivers behind the standard traits, and a ring: the paths that no real HAL takes.
#![no_std]
#![no_main]

#[path = "serial/drivers.rs"]
mod drivers;

use dma_tck::stream::{self, Handle, Kind, Ring, StreamAdapter};
use dma_tck::{transfer::Port, Adapter, Ownership, Refused, Word};
use drivers::{get, set, DMA};

dma_tck::adapter!(Hal, name: "traits", profiles: [serial, stream]);

const KEEPS_PROMISES: bool = true;

struct Hal;

impl Adapter for Hal {
    fn init() -> Self {
        Hal
    }
}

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
