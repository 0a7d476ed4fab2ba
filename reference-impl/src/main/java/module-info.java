/** A DMA driver that keeps every contract, written against the board as any HAL sees it. */
module io.github.dmatck.reference {
  requires transitive io.github.dmatck.hardware;

  exports io.github.dmatck.reference;
}
