package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Chip;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferHandle;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.BufferSubject;
import io.github.dmatck.spi.BufferSubject.Element;
import java.util.List;
import java.util.OptionalInt;

/** An adapter's table for the {@code buffer} profile, and the bridge to it. */
final class BufferTable implements ProfileTable {
  static final int PROFILE = 2;

  private static final int SIZE = 48;
  private static final Bits<Element> ELEMENTS =
      new Bits<>(
          List.of(
              Element.BOOLEAN,
              Element.CHARACTER,
              Element.ENUMERATION,
              Element.NON_ZERO,
              Element.REFERENCE));

  private final BufferFields buffers;
  private final List<Element> invalidElements;
  private final int load;

  BufferTable(Image image, int address) throws NotAnAdapter {
    TableFields fields = new TableFields(image, address, "buffer", SIZE);
    buffers = new BufferFields(fields);
    invalidElements = ELEMENTS.read(fields, 40, "invalid_elements");
    load = fields.function(44, "load");
  }

  @Override
  public Class<?> spi() {
    return BufferSubject.class;
  }

  @Override
  public Object bridge(Chip chip, Guest guest) {
    return new BufferSubject() {
      @Override
      public BufferDeclaration declaration() {
        return buffers.declaration;
      }

      @Override
      public BufferHandle wrap(BufferRequest request) {
        return new GuestBuffer(guest, buffers, request) {
          @Override
          public OptionalInt load(int index) {
            return load == 0 ? OptionalInt.empty() : callLoad(load, index);
          }
        };
      }

      @Override
      public boolean acceptsForWriting(Element element) {
        return invalidElements.contains(element);
      }
    };
  }
}
