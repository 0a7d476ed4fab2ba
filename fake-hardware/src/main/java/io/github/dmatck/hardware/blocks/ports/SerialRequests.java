package io.github.dmatck.hardware.blocks.ports;

import io.github.dmatck.hardware.dma.DmaEngine;
import io.github.dmatck.hardware.dma.DreqLines;
import io.github.dmatck.hardware.sim.Alternative;
import io.github.dmatck.hardware.sim.ChipObserver.Loss;
import io.github.dmatck.hardware.sim.ObserverSlot;

/** A serial port's two DREQs, which request only while the port lets them (H70). */
final class SerialRequests {
  private final int register;
  private final int txDreq;
  private final int rxDreq;
  private final DmaEngine dma;
  private final DreqLines dreqs;
  private final ObserverSlot observer;
  private boolean txOpen;
  private boolean rxOpen;

  SerialRequests(int register, SerialPort.Wiring wiring, SerialPort port) {
    this.register = register;
    txDreq = wiring.txDreq();
    rxDreq = txDreq + 1;
    dma = wiring.dma();
    dreqs = dma.dreqs();
    observer = wiring.observer();
    // Both FIFOs have one register, and the handshake deducts every access that is on its way
    // there. Those of the other direction claim nothing, so they are added back.
    dreqs.connect(
        txDreq, register, () -> txOpen ? port.room() + readsUnderWay() : 0, port::txOutlook);
    dreqs.connect(
        rxDreq, register, () -> rxOpen ? port.unread() + writesUnderWay() : 0, port::rxOutlook);
  }

  void setOpen(boolean tx, boolean rx) {
    if (tx != txOpen) {
      txOpen = tx;
      recount(txDreq);
    }
    if (rx != rxOpen) {
      rxOpen = rx;
      recount(rxDreq);
    }
  }

  void roomRose() {
    if (txOpen) {
      dreqs.pulse(txDreq);
    }
  }

  void dataRose() {
    if (rxOpen) {
      dreqs.pulse(rxDreq);
    }
  }

  void wroteFull() {
    dreqs.refused(txDreq, Loss.WROTE_FULL);
  }

  void readEmpty() {
    dreqs.refused(rxDreq, Loss.READ_EMPTY);
  }

  void overran() {
    dreqs.overflowed(rxDreq);
    if (rxOpen) {
      dreqs.overran(rxDreq);
    }
  }

  void depthChanged() {
    recount(txDreq);
  }

  private void recount(int dreq) {
    int before = credits(dreq);
    if (before <= dreqs.unclaimedLevel(dreq) || !observer.chooses(Alternative.CREDITS_ARE_KEPT)) {
      dreqs.levelChanged(dreq);
    }
  }

  private int credits(int dreq) {
    int credits = 0;
    for (int channel = 0; channel < dma.layout().channels(); channel++) {
      credits += serves(channel, dreq) ? dma.channel(channel).credits() : 0;
    }
    return credits;
  }

  private int writesUnderWay() {
    int writes = 0;
    for (int channel = 0; channel < dma.layout().channels(); channel++) {
      writes += serves(channel, txDreq) ? dma.channel(channel).inFlight() : 0;
    }
    return Math.min(writes, dreqs.accessesUnderWay(register));
  }

  private int readsUnderWay() {
    return dreqs.accessesUnderWay(register) - writesUnderWay();
  }

  private boolean serves(int channel, int dreq) {
    return dma.isBusy(channel) && dma.channel(channel).request() == dreq;
  }
}
