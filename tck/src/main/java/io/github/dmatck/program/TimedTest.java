package io.github.dmatck.program;

import static java.util.Objects.requireNonNull;

import io.github.dmatck.finding.Timing;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Snapshot;
import io.github.dmatck.input.UnusableInputException;
import io.github.dmatck.program.Execution.Outcome;
import io.github.dmatck.program.duties.ProgramMonitor;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.Setup;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One test under one timing after another. All but the first start from a snapshot. */
final class TimedTest implements Execution.Console {
  /** How much of what is printed before the first transfer is kept, to judge later timings. */
  private static final int LONGEST_OPENING = 1 << 20;

  private final Program program;
  final TestCase test;
  private final Setup setup;
  private final LongConsumer progress;
  private final Consumer<String> notes;
  private final Execution execution;

  /** Pairs of a stream and a byte. */
  private final ByteArrayOutputStream opening = new ByteArrayOutputStream();

  private @Nullable Transcript transcript;
  private @Nullable Snapshot snapshot;

  /** From this time on, a run goes on only for a text that is still expected. */
  private long enoughAt = Long.MAX_VALUE;

  TimedTest(
      Program program, TestCase test, Setup setup, LongConsumer progress, Consumer<String> notes) {
    this.program = program;
    this.test = test;
    this.setup = setup;
    this.progress = progress;
    this.notes = notes;
    execution = new Execution(program, test, setup, this);
    if (!setup.input().isEmpty()) {
      execution.type(setup.input(), new Execution(program, test, setup, this).opensUsbPort());
    }
  }

  /** Runs it at the usual timing, and shows each line that it prints. */
  Outcome first(Consumer<String> lines) {
    transcript = new Transcript(program, setup, lines);
    prepare();
    return finish(Timing.USUAL, 0);
  }

  /** Runs the part that all timings have in common. */
  void prepare() {
    if (execution.runWhileAlike()) {
      snapshot = Snapshot.of(execution);
    }
  }

  /** Returns what {@link #prepare} has cost. */
  long workInCommon() {
    return execution.workInCommon();
  }

  /** Runs it at another timing, after a {@link #first} run that had a transfer. */
  Outcome again(Timing timing, Outcome usual) {
    requireNonNull(snapshot).restore();
    transcript = null;
    if (setup.judgesText() && opening.size() < 2 * LONGEST_OPENING) {
      transcript = new Transcript(program, setup, line -> {});
      byte[] pairs = opening.toByteArray();
      for (int i = 0; i < pairs.length; i += 2) {
        transcript.print(pairs[i] & 0xFF, pairs[i + 1] & 0xFF);
      }
    }
    // A program must not count as hung for waiting on a slower bus.
    boolean awaited =
        usual.end().kind() == Ending.Kind.SUCCESS
            || (usual.isGood() && transcript != null && !setup.expected().isEmpty());
    enoughAt = usual.end().kind() == Ending.Kind.TIME ? usual.nanos() : Long.MAX_VALUE;
    return finish(timing, awaited ? Timing.MOST_SLOWDOWN * usual.nanos() : 0);
  }

  /** Runs it at one timing, and first shows each of its chips to a tool. */
  void showTo(Consumer<Chip> tool, Timing timing, long atLeast) {
    execution.onEachBoot((chip, monitor) -> tool.accept(chip));
    execution.runWhileAlike();
    execution.runToEnd(timing, atLeast, Long.MAX_VALUE);
  }

  /** Has each finding's timeline hold so many of the events before it. */
  void keepEvents(int count) {
    execution.onEachBoot((chip, monitor) -> monitor.keepEvents(count));
  }

  /** Tells whether an I2C address went unanswered in the latest timing. */
  boolean hasCalledNobody() {
    return execution.hasCalledNobody();
  }

  /** Returns the checker as the latest timing left it. */
  ProgramMonitor sanitizer() {
    return execution.sanitizer();
  }

  @Override
  public void print(int stream, int b) {
    if (snapshot == null && opening.size() < 2 * LONGEST_OPENING) {
      opening.write(stream);
      opening.write(b);
    }
    if (transcript != null) {
      transcript.print(stream, b);
    }
  }

  @Override
  public void note(String sentence) {
    notes.accept(sentence);
  }

  @Override
  public boolean goesOn(long nanos) {
    progress.accept(nanos);
    if (transcript == null) {
      return true;
    }
    transcript.flush();
    return transcript.rejection().isEmpty()
        && (nanos < enoughAt || transcript.disappointment().isPresent());
  }

  private Outcome finish(Timing timing, long atLeast) {
    Outcome outcome =
        execution.runToEnd(
            timing, atLeast, setup.seconds() == Setup.UNTIMED ? enoughAt : Long.MAX_VALUE);
    return outcome.endingWith(judged(outcome.end()));
  }

  private Execution.End judged(Execution.End actual) {
    Execution.End end = test.judge(actual, execution.failedByPanic());
    if (transcript == null) {
      return end;
    }
    String problem = transcript.close();
    if (!problem.isEmpty() && setup.judgesText()) {
      throw new UnusableInputException("--expect and --reject cannot be judged. " + problem);
    } else if (!problem.isEmpty()) {
      notes.accept(problem);
    }
    Optional<String> complaint = transcript.rejection();
    if (complaint.isEmpty() && end.kind().exitStatus() == 0) {
      complaint = transcript.disappointment();
    }
    return complaint
        .map(text -> new Execution.End(Ending.Kind.FAILURE, text, List::of))
        .orElse(end);
  }
}
