package io.github.dmatck.report;

import io.github.dmatck.finding.Finding;
import io.github.dmatck.finding.Place;
import io.github.dmatck.finding.Words;
import io.github.dmatck.result.ChannelUse;
import io.github.dmatck.result.ProgramResult;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A whole program's result as {@code run.json}. The records here are the file's fields. */
public final class ProgramJson {
  private static final int SCHEMA = 1;

  private record Report(
      int schema,
      String seed,
      int timings,
      long transfers,
      String ended,
      String verdict,
      int exitStatus,
      Map<String, String> versions,
      String chip,
      Program subject,
      List<Test> tests,
      List<Channel> channels,
      List<DutyEntry> findings,
      int suppressed,
      List<String> unchecked,
      List<String> notes) {}

  private record Program(String name, String sha256) {}

  private record Test(
      String name,
      String ended,
      String message,
      List<Frame> stack,
      int timings,
      long transfers,
      double seconds) {}

  private record Channel(
      int channel,
      String test,
      String request,
      long transfers,
      long words,
      String state,
      List<Frame> stack) {}

  private record DutyEntry(
      String id,
      String level,
      String message,
      String object,
      String test,
      List<Side> sides,
      String cure,
      String replay) {}

  private record Side(String what, List<Frame> stack) {}

  private record Frame(String function, String location) {}

  private ProgramJson() {}

  /** Returns the file's text, given the command that replays each finding. */
  public static String of(ProgramResult result, List<String> replays) throws IOException {
    return Json.of(
        new Report(
            SCHEMA,
            Long.toString(result.seed()),
            result.timings(),
            result.transfers(),
            Words.label(result.ended()),
            ProgramText.verdict(result),
            result.exitStatus(),
            Map.of("kit", Versions.kit()),
            result.chip().id(),
            new Program(result.name(), result.sha256()),
            result.tests().stream().map(ProgramJson::test).toList(),
            result.tests().stream()
                .flatMap(test -> test.channels().stream().map(use -> channel(use, test.name())))
                .toList(),
            IntStream.range(0, replays.size())
                .mapToObj(i -> entry(result.findings().get(i), replays.get(i)))
                .toList(),
            result.suppressed(),
            result.unchecked(),
            result.notes()));
  }

  private static Test test(ProgramResult.Test test) {
    return new Test(
        test.name(),
        Words.label(test.ending().kind()),
        test.ending().message(),
        frames(test.ending().stack()),
        test.timings(),
        test.transfers(),
        test.seconds());
  }

  private static Channel channel(ChannelUse use, String test) {
    return new Channel(
        use.channel(),
        test,
        use.request(),
        use.transfers(),
        use.words(),
        use.state(),
        frames(use.started()));
  }

  private static DutyEntry entry(Finding finding, String replay) {
    return new DutyEntry(
        finding.clause().id(),
        !finding.isWarning() ? "error" : "warning",
        finding.message(),
        finding.tag(),
        finding.seen().test(),
        finding.sides().stream().map(side -> new Side(side.what(), frames(side.stack()))).toList(),
        finding.cure(),
        replay);
  }

  private static List<Frame> frames(List<Place> stack) {
    return stack.stream().map(place -> new Frame(place.function(), place.line())).toList();
  }
}
