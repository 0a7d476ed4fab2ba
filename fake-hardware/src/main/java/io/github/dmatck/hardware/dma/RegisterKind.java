package io.github.dmatck.hardware.dma;

/** What a register of the DMA is, by whichever alias. Up to RELOAD, each channel has its own. */
public enum RegisterKind {
  READ("READ_ADDR"),
  WRITE("WRITE_ADDR"),
  COUNT("TRANS_COUNT"),
  CONTROL("CTRL"),
  CREDITS("DBG_CTDREQ"),
  RELOAD("DBG_TCR"),
  FLAGS("INTR"),
  MASK("INTE"),
  FORCE("INTF"),
  STATUS("INTS"),
  TIMER("TIMER"),
  TRIGGER("MULTI_CHAN_TRIGGER"),
  SNIFF_CONTROL("SNIFF_CTRL"),
  SNIFF_DATA("SNIFF_DATA"),
  FIFO_LEVELS("FIFO_LEVELS"),
  ABORT("CHAN_ABORT"),
  CHANNELS("N_CHANNELS"),
  UNUSED("");

  private final String label;

  RegisterKind(String label) {
    this.label = label;
  }

  /** Returns its name in the datasheet, less any number. */
  String label() {
    return label;
  }
}
