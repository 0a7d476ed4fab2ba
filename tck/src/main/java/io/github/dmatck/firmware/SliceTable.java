package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chip.Chip;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Nesting;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceHandle;
import io.github.dmatck.spi.SliceHandle.Cut;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.SliceRange.Form;
import io.github.dmatck.spi.SliceSubject;
import java.util.List;

/** An adapter's table for the {@code slice} profile, and the bridge to it. */
final class SliceTable implements ProfileTable {
  static final int PROFILE = 3;

  private static final int SIZE = 64;
  private static final Bits<Policy> POLICIES =
      new Bits<>(List.of(Policy.COERCE, Policy.CHECKED, Policy.PANIC));
  static final Bits<Form> FORMS =
      new Bits<>(
          List.of(
              Form.BETWEEN,
              Form.FROM,
              Form.TO,
              Form.FULL,
              Form.BETWEEN_INCLUSIVE,
              Form.TO_INCLUSIVE));
  private static final List<Nesting> NESTINGS = List.of(Nesting.WRAPS, Nesting.IN_PLACE);
  private static final List<Cut> CUTS = List.of(Cut.MADE, Cut.NONE_AND_LOST, Cut.NONE_AND_KEPT);

  private final BufferFields buffers;
  private final SliceDeclaration declaration;
  private final int cut;
  private final int unwrap;

  SliceTable(Image image, int address) throws NotAnAdapter {
    TableFields fields = new TableFields(image, address, "slice", SIZE);
    buffers = new BufferFields(fields);
    List<Policy> policies = POLICIES.readSome(fields, 40, "policies");
    List<Form> forms = FORMS.readSome(fields, 44, "forms");
    int depth = fields.known(52, Integer.MAX_VALUE, "depth");
    declaration =
        SliceDeclaration.of(buffers.declaration, policies.get(0), policies.toArray(Policy[]::new))
            .withForms(forms.get(0), forms.toArray(Form[]::new))
            .with(fields.choice(48, NESTINGS, "nesting"))
            .withDepth(depth == 0 ? Integer.MAX_VALUE : depth);
    cut = fields.requiredFunction(56, "cut");
    unwrap = fields.requiredFunction(60, "unwrap");
  }

  @Override
  public Class<?> spi() {
    return SliceSubject.class;
  }

  @Override
  public Object bridge(Chip chip, Guest guest) {
    return new SliceSubject() {
      @Override
      public SliceDeclaration declaration() {
        return declaration;
      }

      @Override
      public SliceHandle wrap(BufferRequest request) {
        return new GuestSlice(guest, request);
      }
    };
  }

  private final class GuestSlice extends GuestBuffer implements SliceHandle {
    GuestSlice(Guest guest, BufferRequest request) {
      super(guest, buffers, request);
    }

    @Override
    public Cut cut(Policy policy, SliceRange range) {
      describeCut(POLICIES.of(policy), FORMS.of(range.form()), range.start(), range.end());
      return CUTS.get(call(cut, CUTS.size() - 1));
    }

    @Override
    public void unwrap() {
      callOrRefuse(unwrap);
    }
  }
}
