/** A DMA driver that keeps every contract. It is an example to read, so it exports nothing. */
module io.github.dmatck.reference {
  requires io.github.dmatck.hardware;
}
