package io.github.dmatck.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.finding.TouchedBuffer;
import io.github.dmatck.finding.TraceEvent;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class BufferPictureTest {
  private static final String CELLS = "//div/span";
  private static final String AT_FAULT = CELLS + "[contains(@class, 'fault')]";
  private static final String OUTSIDE = CELLS + "[contains(@class, 'outside')]";

  @Test
  void marksTheBytesOfTheAccess() throws Exception {
    String picture = picture(6, 2, 2);

    assertThat(Parsed.xml(picture, CELLS)).containsExactly("0", "1", "2", "3", "4", "5");
    assertThat(Parsed.xml(picture, AT_FAULT)).containsExactly("2", "3");
    assertThat(picture).contains("Bytes 2 to 3, by DMA channel 1 at cycle 9: why");
  }

  @Test
  void drawsAnOverrunBesideTheBuffer() throws Exception {
    assertThat(Parsed.xml(picture(4, 3, 2), OUTSIDE)).containsExactly("4");
    assertThat(picture(4, 3, 2)).contains("past the end");
    assertThat(Parsed.xml(picture(4, -2, 1), OUTSIDE)).containsExactly("-2", "-1");
    assertThat(Parsed.xml(picture(4, -2, 1), AT_FAULT)).containsExactly("-2");
    assertThat(Parsed.xml(picture(0, 0, 1), CELLS)).containsExactly("0");
  }

  @Test
  void leavesOutTheMiddleOfLongRuns() throws Exception {
    assertThat(String.join(" ", Parsed.xml(picture(70_000, 100, 1), CELLS)))
        .isEqualTo(
            "0 1 2 3 92 more 96 97 98 99 100 101 102 103 104 69891 more 69996 69997 69998 69999");
    assertThat(Parsed.xml(picture(1000, 0, 1000), AT_FAULT)).hasSize(9).contains("992 more");
  }

  @Test
  void appearsOnlyWithAnAccess() throws IOException {
    // One is the failure's and one the caveat's. Two other findings have no scenario.
    assertThat(HtmlReport.of(Samples.mixed(), (rule, finding) -> "").split("<figure>", -1))
        .hasSize(3);
    assertThat(HtmlReport.of(Samples.passing(1), (rule, finding) -> "")).doesNotContain("<figure>");
  }

  private static String picture(int bytes, int offset, int size) {
    var access = new TouchedBuffer.Access(offset, size, new TraceEvent(9, 1, "write", "", "why"));
    return BufferPicture.of(new TouchedBuffer("dst", 0x20010000, bytes, 2, List.of(access)))
        .toString();
  }
}
