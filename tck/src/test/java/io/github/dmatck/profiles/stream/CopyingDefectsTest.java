package io.github.dmatck.profiles.stream;

import static io.github.dmatck.Datasheet.INTE0;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.profiles.Conformer;
import io.github.dmatck.profiles.Defect;
import io.github.dmatck.profiles.DefectChecks;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Drivers whose caller only copies words: streams of samples, and rings. */
class CopyingDefectsTest implements DefectChecks {
  static Stream<Conformer> correct() {
    return Stream.of(
        new Conformer(
            PlainSamples.subject("samples", PlainSamples::new),
            List.of(Rule.STREAM_9, Rule.STREAM_10, Rule.STREAM_11, Rule.STREAM_12)),
        new Conformer(
            PlainRing.subject("a ring", PlainRing::new), List.of(Rule.STREAM_5, Rule.STREAM_7)));
  }

  static Stream<Defect> defects() {
    return Stream.of(
        new Defect(
            PlainSamples.subject(
                "frees a block as it starts to play",
                board ->
                    new PlainSamples(board) {
                      @Override
                      void rotate() {
                        if (!sends) {
                          super.rotate();
                          return;
                        }
                        lost |= filled.isEmpty();
                        playing = filled.isEmpty() ? silence : filled.remove();
                        if (playing != silence) {
                          empty.add(playing);
                        }
                      }
                    }),
            Rule.STREAM_9,
            "the FIFO got sample"),
        new Defect(
            PlainSamples.subject(
                "stops by masking its interrupt",
                board ->
                    new PlainSamples(board) {
                      @Override
                      public void stop() {
                        cpu.store32(INTE0, 0);
                      }
                    }),
            Rule.STREAM_10,
            "is busy after stop returned"),
        new Defect(
            PlainSamples.subject(
                "flushes only its queue",
                board ->
                    new PlainSamples(board) {
                      @Override
                      public void flush() {
                        while (!filled.isEmpty()) {
                          cpu.idle(200);
                        }
                      }
                    }),
            Rule.STREAM_11,
            "flush returned with"),
        new Defect(
            PlainSamples.subject(
                "never reports a loss",
                board ->
                    new PlainSamples(board) {
                      @Override
                      public boolean hasLost() {
                        return false;
                      }
                    }),
            Rule.STREAM_12,
            "no loss was reported",
            // It takes five, and the shrinker cannot join three short writes into one.
            7),
        new Defect(
            PlainSamples.subject(
                "always reports a loss",
                board ->
                    new PlainSamples(board) {
                      @Override
                      public boolean hasLost() {
                        return true;
                      }
                    }),
            Rule.STREAM_12,
            "had kept up"),
        new Defect(
            PlainRing.subject(
                "starts a ring with no fence",
                board ->
                    new PlainRing(board) {
                      @Override
                      void release() {}
                    }),
            Rule.STREAM_5,
            "fence"),
        new Defect(
            PlainRing.subject(
                "reads a ring with no fence",
                board ->
                    new PlainRing(board) {
                      @Override
                      void acquire() {}
                    }),
            Rule.STREAM_5,
            "how far the ring is"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("correct")
  void correctDriverPassesItsRules(Conformer driver) {
    driver.assertPasses();
  }
}
