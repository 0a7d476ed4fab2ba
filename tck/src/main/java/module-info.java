// The kit. An adopter implements spi and inherits contracts. The module is open, since Jackson
// binds the records of files and of steps wherever they are declared.
open module io.github.dmatck.tck {
  requires transitive io.github.dmatck.hardware;
  requires transitive org.junit.jupiter.api;
  requires com.fasterxml.jackson.jr.ob;
  requires com.tngtech.archunit;
  requires java.management;
  requires java.xml;
  requires transitive net.jqwik.api;
  requires static com.fasterxml.jackson.databind;
  requires static info.picocli;
  requires static org.junit.platform.launcher;

  exports io.github.dmatck.contracts;
  exports io.github.dmatck.spi;
  exports io.github.dmatck.watch;
}
