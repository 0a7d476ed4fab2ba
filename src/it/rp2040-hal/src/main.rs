//! Forwards the `transfer` profile to the single-buffer API of rp2040-hal or rp235x-hal, with owned buffers.
//! Completions come by DMA_IRQ_0 for the lower channels, and by DMA_IRQ_1 for the upper.
#![no_std]
#![no_main]
#![deny(unsafe_code)]

#[allow(unsafe_code)]
mod fifo;
#[allow(unsafe_code)]
mod orphans;
#[allow(unsafe_code)]
mod serial;
mod stream;

use core::cell::{Cell, RefCell};

use cortex_m::peripheral::NVIC;
use dma_tck::transfer::{
    signal, Completion, Declaration, Endpoint, Handle, Returned, Route, Transfer, TransferAdapter,
};
use dma_tck::{Adapter, Buffer, Irq, Ownership, Refused, Word};
use fifo::Fifo;
use hal::dma::{single_buffer, DMAExt, DynChannels, ReadTarget, SingleChannel, WriteTarget};
use hal::pac::{Interrupt, Peripherals};
use orphans::Lent;

#[cfg(not(feature = "rp2350"))]
dma_tck::adapter!(Hal, name: "rp2040-hal 0.12", profiles: [transfer, stream, serial]);
#[cfg(feature = "rp2350")]
dma_tck::adapter!(Hal, name: "rp235x-hal 0.4", profiles: [transfer, stream, serial]);

const FIRST_ON_IRQ_1: u8 = 6;

/// The idle tokens, and a bit for each channel that has been unmasked.
struct Hal(RefCell<DynChannels>, Cell<u16>);

impl Adapter for Hal {
    fn init() -> Self {
        let mut chip = Peripherals::take().expect("init runs once");
        let channels = chip.DMA.dyn_split(&mut chip.RESETS);
        // SAFETY: no critical section relies on these interrupts being disabled.
        #[allow(unsafe_code)]
        unsafe {
            NVIC::unmask(Interrupt::DMA_IRQ_0);
            NVIC::unmask(Interrupt::DMA_IRQ_1);
        }
        Hal(RefCell::new(channels), Cell::new(0))
    }

    /// A flag may outlast `wait` or `abort`, and then only the idle token can clear it.
    fn on_interrupt(&'static self, _: Irq) {
        let mut idle = self.0.borrow_mut();
        macro_rules! check {
            ($($field:ident)+) => {$(
                if let Some(token) = &mut idle.$field {
                    let raised = match token.id() {
                        ..FIRST_ON_IRQ_1 => token.check_irq0(),
                        _ => token.check_irq1(),
                    };
                    if raised {
                        signal(token.id());
                    }
                }
            )+};
        }
        check!(ch0 ch1 ch2 ch3 ch4 ch5 ch6 ch7 ch8 ch9 ch10 ch11);
        orphans::clear_flags();
    }
}

impl<W: Word> TransferAdapter<W> for Hal {
    const DECLARATION: Declaration = Declaration::holding(Ownership::Owned)
        .with_completion(Completion::Callback)
        .shared_with_handler();

    fn start_owned(
        &'static self,
        channel: u8,
        route: Route<Buffer<W>>,
    ) -> Result<Handle<'static>, Refused> {
        // Each channel is a type of its own.
        macro_rules! on_channel {
            ($($number:literal $field:ident)+) => {
                match channel {
                    $($number => {
                        let token = self.0.borrow_mut().$field.take();
                        let mut token = token.ok_or(Refused("the channel's token is away"))?;
                        self.unmask_once(&mut token);
                        let put_back = |token| self.0.borrow_mut().$field = Some(token);
                        Ok(start::<$number, _, _>(token, route, put_back))
                    })+
                    _ => Err(Refused("there is no such channel")),
                }
            };
        }
        on_channel!(0 ch0 1 ch1 2 ch2 3 ch3 4 ch4 5 ch5 6 ch6 7 ch7 8 ch8 9 ch9 10 ch10 11 ch11)
    }

    fn on_forget(&'static self, channel: u8) {
        orphans::adopt(channel);
    }
}

impl Hal {
    /// As an application does, so that it matters whether `abort` leaves the mask as it was.
    fn unmask_once(&self, token: &mut impl SingleChannel) {
        let bit = 1 << token.id();
        if self.1.replace(self.1.get() | bit) & bit != 0 {
            return;
        }
        if token.id() < FIRST_ON_IRQ_1 {
            token.enable_irq0();
        } else {
            token.enable_irq1();
        }
    }
}

fn start<const CHANNEL: u8, CH: SingleChannel + 'static, W: Word>(
    token: CH,
    route: Route<Buffer<W>>,
    put_back: impl FnOnce(CH) + 'static,
) -> Handle<'static> {
    use single_buffer::Config;
    let channel = Lent(token.id());
    match route {
        Route::MemoryToMemory(from, to) => Handle::new(Running::<CHANNEL, _, _, _, _>(
            Config::new(token, from, to).start(),
            put_back,
            channel,
        )),
        Route::MemoryToPort(from, to) => {
            let config = Config::new(token, from, Fifo::new(to));
            Handle::new(Running::<CHANNEL, _, _, _, _>(
                config.start(),
                put_back,
                channel,
            ))
        }
        Route::PortToMemory(from, to) => {
            let config = Config::new(token, Fifo::new(from), to);
            Handle::new(Running::<CHANNEL, _, _, _, _>(
                config.start(),
                put_back,
                channel,
            ))
        }
    }
}

/// The HAL's transfer, what puts the token back when the HAL returns it, and the channel's number.
struct Running<const CHANNEL: u8, CH: SingleChannel, FROM: ReadTarget, TO: WriteTarget, P>(
    single_buffer::Transfer<CH, FROM, TO>,
    P,
    Lent,
);

impl<const CHANNEL: u8, CH, FROM, TO, P, W> Transfer for Running<CHANNEL, CH, FROM, TO, P>
where
    CH: SingleChannel,
    FROM: ReadTarget<ReceivedWord = W> + Endpoint,
    TO: WriteTarget<TransmittedWord = W> + Endpoint,
    P: FnOnce(CH),
{
    fn is_done(&mut self) -> bool {
        self.0.is_done()
    }

    fn on_interrupt(&mut self, _: Irq) {
        let raised = match CHANNEL {
            ..FIRST_ON_IRQ_1 => self.0.check_irq0(),
            _ => self.0.check_irq1(),
        };
        if raised {
            signal(CHANNEL);
        }
    }

    fn wait(self) -> Returned {
        let (token, from, to) = self.0.wait();
        self.2.returned();
        self.1(token);
        Returned::new(from, to)
    }

    fn abort(self) -> Returned {
        let (token, from, to) = self.0.abort();
        self.2.returned();
        self.1(token);
        Returned::new(from, to)
    }
}
