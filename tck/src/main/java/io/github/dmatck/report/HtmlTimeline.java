package io.github.dmatck.report;

import io.github.dmatck.finding.TraceEvent;
import java.util.List;

/** A trace as a table with a lane for the CPU and one for the DMA. */
final class HtmlTimeline {
  private static final int MAX_LOCATION = 30;

  private HtmlTimeline() {}

  static Element of(List<TraceEvent> trace) {
    Element body = Element.of("tbody");
    Excerpt.walk(
        trace, Excerpt.of(trace), event -> body.add(row(event)), events -> body.add(gap(events)));
    Element head =
        Element.of("tr")
            .add(
                Element.of("th", "Cycle").styled("cycle"),
                Element.of("th", "CPU").styled("cpu"),
                Element.of("th", "DMA").styled("dma"));
    return Element.of("table").styled("timeline").add(Element.of("thead").add(head), body);
  }

  private static Element gap(int events) {
    String text = events + " events left out";
    return Element.of("tr").add(Element.of("td", text).styled("gap note").with("colspan", 3));
  }

  private static Element row(TraceEvent event) {
    boolean cpu = event.channel() == TraceEvent.CPU;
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
    Element row = Element.of("tr");
    if (!event.conflict().isEmpty()) {
      row.styled("conflict");
      cell.add(Element.of("strong", event.conflict()));
    }
    Element idle = Element.of("td").styled(cpu ? "dma idle" : "cpu idle");
    row.add(Element.of("td", Long.toString(event.cycle())).styled("cycle note"));
    return cpu ? row.add(cell, idle) : row.add(idle, cell);
  }
}
