package io.github.dmatck.profiles.slice;

import static io.github.dmatck.finding.Rule.SLICE_1;
import static io.github.dmatck.finding.Rule.SLICE_2;
import static io.github.dmatck.finding.Rule.SLICE_3;
import static io.github.dmatck.finding.Rule.SLICE_4;
import static io.github.dmatck.finding.Rule.SLICE_5;
import static io.github.dmatck.finding.Rule.SLICE_6;
import static io.github.dmatck.finding.Rule.SLICE_7;
import static io.github.dmatck.finding.Rule.SLICE_8;
import static io.github.dmatck.profiles.slice.PlainSlice.EVERYTHING;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.DefectChecks;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SliceDefectsTest implements DefectChecks {
  private static final SliceDeclaration COERCE = only(Policy.COERCE);
  private static final SliceDeclaration CHECKED = only(Policy.CHECKED);
  private static final SliceDeclaration PANIC = only(Policy.PANIC);

  static Stream<Defect> defects() {
    return Stream.of(
        defect(BrokenSlices.StartsInBytes::new, CHECKED, "gives .*, not ", SLICE_1),
        defect(BrokenSlices.RefusesAnEmptyTail::new, CHECKED, "none", SLICE_1),
        defect(BrokenSlices.InclusiveEndWraps::new, COERCE, "=0xFFFFFFFF of", SLICE_2),
        defect(BrokenSlices.SwapsReversedBounds::new, COERCE, ", not 0 ", SLICE_2),
        defect(BrokenSlices.PanicsLater::new, COERCE, "after slicing, .* threw", SLICE_2),
        defect(BrokenSlices.InclusiveEndWraps::new, CHECKED, "=0xFFFFFFFF .* accepted", SLICE_3),
        defect(BrokenSlices.ChecksScaledBounds::new, CHECKED, "0x\\w{8} .* accepted", SLICE_3),
        defect(BrokenSlices.SkipsTheCheckWhenEmpty::new, EVERYTHING, "accepted", SLICE_4),
        defect(BrokenSlices.PanicsLater::new, PANIC, "accepted", SLICE_4),
        defect(BrokenSlices.RefusesAnEmptyTail::new, PANIC, "threw", SLICE_1),
        defect(BrokenSlices.CountsItsOffsetTwice::new, EVERYTHING, "outside", SLICE_5),
        defect(BrokenSlices.OpenEndIsTheStoresEnd::new, EVERYTHING, "\\.\\. of .*outside", SLICE_5),
        defect(BrokenSlices.BoundsReachTheStoresEnd::new, EVERYTHING, "outside", SLICE_5),
        defect(BrokenSlices.EmptyWindowStrays::new, EVERYTHING, "gives 0 .*outside", SLICE_5),
        defect(BrokenSlices.UnwrapsToTheWindow::new, EVERYTHING, "unwrapping gives", SLICE_6),
        defect(BrokenSlices.TerminatesTheWindow::new, EVERYTHING, "outside the window", SLICE_6),
        defect(BrokenSlices.LosesItsWindowWhenMoved::new, EVERYTHING, "handle moved", SLICE_7),
        defect(BrokenSlices.DropsItsParent::new, EVERYTHING, "while its handle lives", SLICE_7),
        defect(BrokenSlices.ForgetsThatItIsReadOnly::new, EVERYTHING, "is a write buffer", SLICE_7),
        defect(BrokenSlices.IsNeverWritable::new, EVERYTHING, "is a read buffer", SLICE_7),
        defect(BrokenSlices.LosesTheBuffer::new, EVERYTHING, "is lost", SLICE_8),
        defect(BrokenSlices.NarrowsBeforeItChecks::new, CHECKED, "refused, but left", SLICE_8));
  }

  private static SliceDeclaration only(Policy policy) {
    return SliceDeclaration.of(PlainSlice.BUFFERS, policy);
  }

  @Test
  void ruleThatIsTriedAloneDoesNotPassWhatAnotherExplains() {
    Subject subject =
        PlainSlice.subject("twice", EVERYTHING, BrokenSlices.CountsItsOffsetTwice::new);

    List<RuleResult> results =
        new Certifier(subject, new Settings(1, 300)).checkAll(List.of(SLICE_1), it -> {});

    assertThat(results).extracting(RuleResult::rule).containsExactly(SLICE_1, SLICE_5);
    assertThat(results.get(0).blockedBy()).isEqualTo(SLICE_5);
    assertThat(results.get(1).status()).isEqualTo(Status.FAIL);
  }

  private static Defect defect(
      Supplier<PlainSlice> slices, SliceDeclaration declared, String message, Rule rule) {
    String name = slices.get().getClass().getSimpleName();
    return new Defect(PlainSlice.subject(name, declared, slices), rule, message);
  }
}
