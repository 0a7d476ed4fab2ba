package io.github.dmatck.report;

import io.github.dmatck.finding.TraceEvent;
import java.util.List;

/** A trace as a table with a lane for each core and one for the DMA. */
final class HtmlTimeline {
  private static final int MAX_LOCATION = 30;

  /** A line is quoted once for the rows that follow each other. */
  private String lastSource = "";

  private HtmlTimeline() {}

  static Element of(List<TraceEvent> trace) {
    List<String> cores = TraceEvent.coreLanes(trace);
    Element body = Element.of("tbody");
    HtmlTimeline timeline = new HtmlTimeline();
    Excerpt.walk(
        trace,
        Excerpt.of(trace),
        event -> body.add(timeline.row(event, cores.size())),
        events -> body.add(gap(events, cores.size())));
    Element head = Element.of("tr").add(Element.of("th", "Cycle").styled("cycle"));
    cores.forEach(core -> head.add(Element.of("th", core).styled("cpu")));
    head.add(Element.of("th", "DMA").styled("dma"));
    return Element.of("table").styled("timeline").add(Element.of("thead").add(head), body);
  }

  private static Element gap(int events, int cores) {
    String text = events + " events left out";
    return Element.of("tr")
        .add(Element.of("td", text).styled("gap note").with("colspan", cores + 2));
  }

  private Element row(TraceEvent event, int cores) {
    boolean cpu = event.coreNumber() >= 0;
    Element cell = Element.of("td").styled(cpu ? "cpu" : "dma");
    if (!cpu) {
      cell.add(Element.of("span", event.actor()).styled("channel"));
    }
    cell.text(event.text());
    if (!event.location().isEmpty()) {
      cell.add(
          Element.of("span", Text.tail(event.location(), MAX_LOCATION))
              .styled("location note")
              .with("title", event.location()));
    }
    if (!event.source().isEmpty() && !event.source().equals(lastSource)) {
      cell.add(Element.of("code", event.source()).styled("source"));
    }
    lastSource = event.source().isEmpty() ? lastSource : event.source();
    Element row = Element.of("tr");
    if (!event.conflict().isEmpty()) {
      row.styled("conflict");
      cell.add(Element.of("strong", event.conflict()));
    }

    row.add(Element.of("td", Long.toString(event.cycle())).styled("cycle note"));
    for (int core = 0; core < cores; core++) {
      row.add(core == event.coreNumber() ? cell : Element.of("td").styled("cpu idle"));
    }
    return row.add(cpu ? Element.of("td").styled("dma idle") : cell);
  }
}
