//! A line is sent over USB once the DMA has filled it in.
#![no_std]
#![no_main]

#[path = "../../../exit.rs"]
mod exit;
#[path = "../support.rs"]
mod support;

use embassy_futures::{block_on, select::select};
use embassy_rp::usb::{Driver, InterruptHandler};
use embassy_rp::{bind_interrupts, peripherals::USB};
use embassy_usb::class::cdc_acm::{CdcAcmClass, State};
use embassy_usb::{Builder, Config};

bind_interrupts!(struct Irqs {
    USBCTRL_IRQ => InterruptHandler<USB>;
});

static TEXT: [u32; 2] = [u32::from_le_bytes(*b"by D"), u32::from_le_bytes(*b"MA.\n")];
static mut LINE: [u32; 2] = [0; 2];

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = embassy_rp::init(Default::default());
    let [mut descriptor, mut bos, mut control] = [[0; 128]; 3];
    let mut state = State::new();
    let (driver, config) = (Driver::new(chip.USB, Irqs), Config::new(0xF055, 1));
    let mut builder = Builder::new(
        driver,
        config,
        &mut descriptor,
        &mut bos,
        &mut [],
        &mut control,
    );
    let mut port = CdcAcmClass::new(&mut builder, &mut state, 64);
    let mut device = builder.build();
    block_on(select(device.run(), async {
        while !port.dtr() {
            embassy_futures::yield_now().await;
        }
        support::prepare(0, &raw const TEXT, &raw mut LINE, 0);
        support::trigger(0);
        support::await_idle(0);
        let line = unsafe { (&raw const LINE).cast::<[u8; 8]>().read_volatile() };
        port.write_packet(&line).await.unwrap();
        // The port has room for another packet once the host has taken that one.
        port.write_packet(&[]).await.unwrap();
        support::await_idle(0);
    }));
    exit::finish(true)
}
