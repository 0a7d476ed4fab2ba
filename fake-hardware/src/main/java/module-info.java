/** A model of the RP2040. A HAL sees only the board; the parts behind it are for the kit. */
@SuppressWarnings("module") // The kit is compiled after this module.
// Open, since a saved case holds records of the model, which a library binds.
open module io.github.dmatck.hardware {
  requires static transitive org.jspecify;

  exports io.github.dmatck.hardware;
  exports io.github.dmatck.hardware.board to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.bus to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.chip to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.cpu to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.dma to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.elf to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.nvic to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.peripherals to
      io.github.dmatck.tck;
}
