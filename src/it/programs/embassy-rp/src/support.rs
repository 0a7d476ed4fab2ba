//! Starts channels by their registers, for transfers that outlive a borrow.

use embassy_rp::pac::dma::vals::{DataSize, TreqSel};
use embassy_rp::pac::DMA;

/// Sets a channel up to copy words, one in each thousand cycles, and then to trigger `next`.
pub fn prepare(channel: usize, from: *const [u32], to: *mut [u32], next: u8) {
    DMA.timer(0).write(|pace| {
        pace.set_x(1);
        pace.set_y(1000);
    });
    let registers = DMA.ch(channel);
    registers.read_addr().write_value(from as *const u32 as u32);
    registers.write_addr().write_value(to as *mut u32 as u32);
    registers.trans_count().write_value(from.len() as u32);
    let mut control = embassy_rp::pac::dma::regs::CtrlTrig(0);
    control.set_en(true);
    control.set_data_size(DataSize::SIZE_WORD);
    control.set_incr_read(true);
    control.set_incr_write(true);
    control.set_treq_sel(TreqSel::TIMER0);
    control.set_chain_to(next);
    registers.al1_ctrl().write_value(control.0);
}

pub fn trigger(channel: usize) {
    cortex_m::asm::dmb();
    DMA.multi_chan_trigger()
        .write(|channels| channels.set_multi_chan_trigger(1 << channel));
}

pub fn await_idle(channel: usize) {
    while DMA.ch(channel).ctrl_trig().read().busy() {}
    cortex_m::asm::dmb();
}
