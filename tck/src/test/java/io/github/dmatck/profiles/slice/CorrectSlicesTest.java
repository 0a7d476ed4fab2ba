package io.github.dmatck.profiles.slice;

import static io.github.dmatck.profiles.slice.PlainSlice.BUFFERS;
import static io.github.dmatck.profiles.slice.PlainSlice.EVERYTHING;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.buffer.BufferStep.Make;
import io.github.dmatck.profiles.buffer.BufferStep.RunDma;
import io.github.dmatck.profiles.slice.Bound.Anchor;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import io.github.dmatck.scenario.Step;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.SliceDeclaration;
import io.github.dmatck.spi.SliceDeclaration.Nesting;
import io.github.dmatck.spi.SliceDeclaration.Policy;
import io.github.dmatck.spi.SliceRange;
import io.github.dmatck.spi.SliceRange.Form;
import io.github.dmatck.spi.Span;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Every reading that the rules leave open passes. */
class CorrectSlicesTest {
  @Test
  void wrapping() {
    assertThat(notPassed(EVERYTHING, PlainSlice::new)).isEmpty();
  }

  @Test
  void narrowedInPlace() {
    SliceDeclaration declared = SliceDeclaration.of(BUFFERS, Policy.COERCE).with(Nesting.IN_PLACE);

    assertThat(notPassed(declared, InPlace::new))
        .containsExactly(Rule.SLICE_3, Rule.SLICE_4, Rule.SLICE_8);
  }

  @Test
  void emptyWindowsPointToZeroAndPanicsUnwind() {
    assertThat(notPassed(EVERYTHING, NullWhenEmpty::new)).isEmpty();
  }

  @Test
  void onePrefixOnly() {
    SliceDeclaration declared =
        SliceDeclaration.of(BUFFERS, Policy.PANIC).withForms(Form.TO).withDepth(1);

    assertThat(notPassed(declared, Prefix::new))
        .containsExactly(Rule.SLICE_2, Rule.SLICE_3, Rule.SLICE_8);
  }

  @Test
  void theProposalsExampleIsOneOfTheScenarios() {
    Bound end = new Bound(Anchor.INSIDE, 123);
    List<Step> steps =
        List.of(
            new Make(1024, 1, 0, Ownership.STATIC, Access.WRITE),
            new SliceStep.Cut(0, Policy.COERCE, Form.TO, end, end, true),
            new RunDma(0, 0),
            new SliceStep.Unwrap(0));
    Certifier certifier =
        new Certifier(
            PlainSlice.subject("lossy", EVERYTHING, BrokenSlices.UnwrapsToTheWindow::new),
            new Settings(0, 1));

    RuleResult result = certifier.replay(Rule.SLICE_6, new Scenario(steps, Schedule.FASTEST));

    assertThat(result.message()).containsPattern("123 bytes .* not 1024 bytes");
    assertThat(
            certifier
                .replay(Rule.SLICE_7, new Scenario(steps, Schedule.FASTEST))
                .effort()
                .hazards())
        .isOne();
  }

  /** Returns the rules that do not apply, and asserts that all others pass. */
  private static List<Rule> notPassed(SliceDeclaration declared, Supplier<PlainSlice> slices) {
    List<RuleResult> others =
        new Certifier(PlainSlice.subject("correct", declared, slices), new Settings(7, 1000))
            .checkAll(Profile.SLICE.rules(), result -> {}).stream()
                .filter(result -> result.status() != Status.PASS)
                .toList();
    assertThat(others)
        .allSatisfy(
            it -> assertThat(it.status()).as(it.message()).isEqualTo(Status.NOT_APPLICABLE));
    return others.stream().map(RuleResult::rule).toList();
  }

  private static final class InPlace extends PlainSlice {
    @Override
    public void unwrap() {
      window = new Span(memory.address(), memory.length());
    }
  }

  private static final class NullWhenEmpty extends PlainSlice {
    @Override
    public Span span() {
      return window.length() == 0 ? new Span(0, 0) : window;
    }

    @Override
    Cut refuse(Policy policy) {
      if (policy == Policy.PANIC) {
        close();
      }
      return super.refuse(policy);
    }
  }

  private static final class Prefix extends PlainSlice {
    @Override
    public Cut cut(Policy policy, SliceRange range) {
      assertThat(parents).isEmpty();
      assertThat(range.form()).isEqualTo(Form.TO);
      return super.cut(policy, range);
    }
  }
}
