package io.github.dmatck.report;

import io.github.dmatck.finding.TouchedBuffer;
import io.github.dmatck.finding.TouchedBuffer.Access;
import io.github.dmatck.finding.TraceEvent;
import io.github.dmatck.finding.Words;
import java.util.HexFormat;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Draws a buffer as a row of bytes, with those of the conflict filled in. */
final class BufferPicture {
  /** How many bytes are drawn on each side of a place where the picture changes. */
  private static final int CONTEXT = 4;

  /** A shorter run of like bytes takes no more room than saying that it is left out. */
  private static final int SHORTEST_GAP = 9;

  private BufferPicture() {}

  static Element of(TouchedBuffer buffer) {
    String size = Words.count(buffer.bytes(), "byte");
    String words = buffer.wordSize() == 1 ? "" : ", in words of " + buffer.wordSize();
    String place = size + " at 0x" + HexFormat.of().toHexDigits(buffer.address()) + words;
    Element accesses = Element.of("ul").styled("accesses");
    buffer.accesses().forEach(access -> accesses.add(Element.of("li", describe(access, buffer))));
    return Element.of("figure")
        .add(
            Element.of("figcaption")
                .add(Element.of("code", buffer.name()), Element.of("span", place).styled("note")),
            bytes(buffer),
            accesses);
  }

  private static Element bytes(TouchedBuffer buffer) {
    NavigableSet<Integer> edges = new TreeSet<>();
    edges.add(0);
    edges.add(buffer.bytes());
    for (Access access : buffer.accesses()) {
      edges.add(access.offset());
      edges.add(access.offset() + access.size());
    }
    // The list below the picture says the same in words.
    Element row = Element.of("div").styled("bytes").with("aria-hidden", true);
    int from = edges.first();
    for (int to : edges.tailSet(from, false)) {
      addRun(buffer, from, to, row);
      from = to;
    }
    return row;
  }

  /** Adds bytes that all look alike, without their middle if they are many. */
  private static void addRun(TouchedBuffer buffer, int from, int to, Element row) {
    int middle = to - from - 2 * CONTEXT;
    int at = from;
    while (at < to) {
      if (at == from + CONTEXT && middle >= SHORTEST_GAP) {
        row.add(Element.of("span", middle + " more").styled("elided" + look(buffer, at)));
        at += middle;
      } else {
        boolean startsWord = buffer.wordSize() > 1 && at % buffer.wordSize() == 0;
        String kind = startsWord ? "byte word" : "byte";
        row.add(Element.of("span", Integer.toString(at)).styled(kind + look(buffer, at)));
        at++;
      }
    }
  }

  private static String look(TouchedBuffer buffer, int at) {
    boolean fault = buffer.accesses().stream().anyMatch(access -> access.covers(at));
    return (at < 0 || at >= buffer.bytes() ? " outside" : "") + (fault ? " fault" : "");
  }

  private static String describe(Access access, TouchedBuffer buffer) {
    int last = access.offset() + access.size() - 1;
    String bytes = access.size() == 1 ? "Byte " + last : "Bytes " + access.offset() + " to " + last;
    if (access.offset() < 0 || last >= buffer.bytes()) {
      bytes += access.offset() < 0 ? ", before the start" : ", past the end";
    }
    TraceEvent event = access.event();
    String who = event.channel() == TraceEvent.CPU ? "the CPU" : "DMA channel " + event.channel();
    return bytes + ", by " + who + " at cycle " + event.cycle() + ": " + event.conflict();
  }
}
