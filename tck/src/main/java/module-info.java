/** The kit. An adopter implements {@code spi} and inherits {@code contracts}. */
module io.github.dmatck.tck {
  requires transitive io.github.dmatck.hardware;
  requires transitive org.junit.jupiter.api;
  requires com.fasterxml.jackson.core;
  requires com.tngtech.archunit;
  requires java.management;
  requires java.xml;
  requires transitive net.jqwik.api;
  requires static info.picocli;
  requires static org.junit.platform.launcher;

  exports io.github.dmatck.contracts;
  exports io.github.dmatck.spi;
  exports io.github.dmatck.watch;

  opens io.github.dmatck.cli to
      info.picocli;
  opens io.github.dmatck.contracts to
      org.junit.platform.commons;
}
