package io.github.dmatck.firmware;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.spi.BufferDeclaration;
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
import java.util.function.BiFunction;

/** Makes the calls about one buffer of the {@code slice} profile. */
final class GuestSlice extends GuestBuffer implements SliceHandle {
  static final List<Form> FORMS =
      List.of(
          Form.BETWEEN, Form.FROM, Form.TO, Form.FULL, Form.BETWEEN_INCLUSIVE, Form.TO_INCLUSIVE);
  private static final List<Policy> POLICIES = List.of(Policy.COERCE, Policy.CHECKED, Policy.PANIC);
  private static final List<Nesting> NESTINGS = List.of(Nesting.WRAPS, Nesting.IN_PLACE);
  private static final List<Cut> CUTS = List.of(Cut.MADE, Cut.NONE_AND_LOST, Cut.NONE_AND_KEPT);

  private GuestSlice(Guest guest, Table table, BufferRequest request) {
    super(guest, table, request);
  }

  static BiFunction<Chip, Guest, Object> read(Table table) throws NotAnAdapter {
    BufferDeclaration buffers = declarationOf(table);
    List<Policy> policies = table.atLeastOne("policies", POLICIES);
    List<Form> forms = table.atLeastOne("forms", FORMS);
    int depth = table.known("depth", Integer.MAX_VALUE);
    SliceDeclaration declaration =
        SliceDeclaration.of(buffers, policies.get(0), policies.toArray(Policy[]::new))
            .withForms(forms.get(0), forms.toArray(Form[]::new))
            .with(table.choice("nesting", NESTINGS))
            .withDepth(depth == 0 ? Integer.MAX_VALUE : depth);
    return (chip, guest) ->
        new SliceSubject() {
          @Override
          public SliceDeclaration declaration() {
            return declaration;
          }

          @Override
          public SliceHandle wrap(BufferRequest request) {
            return new GuestSlice(guest, table, request);
          }
        };
  }

  @Override
  public Cut cut(Policy policy, SliceRange range) {
    describeCut(
        Table.bit(POLICIES, policy), Table.bit(FORMS, range.form()), range.start(), range.end());
    return CUTS.get(call("cut", CUTS.size() - 1));
  }

  @Override
  public void unwrap() {
    callOrRefuse("unwrap");
  }
}
