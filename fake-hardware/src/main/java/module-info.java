/** A model of the RP2040. A HAL sees only the board; the parts behind it are for the kit. */
@SuppressWarnings("module") // The kit is compiled after this module.
// Open, since a saved case holds records of the model, which a library binds.
open module io.github.dmatck.hardware {
  requires static transitive org.jspecify;

  exports io.github.dmatck.hardware;
  exports io.github.dmatck.hardware.arm to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.blocks to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.blocks.ports to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.blocks.usb to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.chips to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.dma to
      io.github.dmatck.tck;
  exports io.github.dmatck.hardware.sim to
      io.github.dmatck.tck;
}
