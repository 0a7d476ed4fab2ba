package io.github.dmatck.profiles.stream;

import io.github.dmatck.finding.Words;
import io.github.dmatck.hardware.sim.Lanes;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** The samples of one stream, numbered, and how far the side that takes them has come. */
final class SampleTrack {
  static final int NO_GAP = -1;

  private final int size;
  private final int mask;
  private final int filler;

  /** The number of the next sample that is due. */
  int next;

  /** The words that have gone through the FIFO up to the latest gap. */
  int lastGap = NO_GAP;

  /** How many words of the FIFO's have been looked at, with the filler. */
  private int heard;

  private int silentSince = NO_GAP;

  SampleTrack(int size, int filler) {
    this.size = size;
    mask = Lanes.mask(size);
    this.filler = filler & mask;
  }

  /** Returns a sample. It is never the filler, and differs from 250 others at least. */
  int sample(int number) {
    int period = size == 1 ? 251 : 65_521;
    int sample = (number % period + 1) * 0x9E37_79B1 & mask;
    return sample == filler ? (period + 1) * 0x9E37_79B1 & mask : sample;
  }

  byte[] bytes(int first, int count) {
    byte[] bytes = new byte[count * size];
    for (int at = 0; at < bytes.length; at++) {
      bytes[at] = (byte) (sample(first + at / size) >> (8 * (at % size)));
    }
    return bytes;
  }

  /**
   * Goes through all that a FIFO has been given, and says what is wrong with the first wrong word.
   */
  Optional<String> hear(int[] sent, int written) {
    for (; heard < sent.length; heard++) {
      int word = sent[heard] & mask;
      if (word == filler) {
        silentSince = silentSince == NO_GAP && next > 0 ? heard : silentSince;
      } else if (next < written && word == sample(next)) {
        lastGap = silentSince == NO_GAP ? lastGap : silentSince;
        silentSince = NO_GAP;
        next++;
      } else {
        return Optional.of(
            "the FIFO got %s, where %s was due"
                .formatted(identify(word, written), next < written ? "sample " + next : "no more"));
      }
    }
    return Optional.empty();
  }

  /** Takes a word that a read has given, of those that have come. Says what is wrong with it. */
  Optional<String> take(int word, int come, boolean maySkip) {
    int number =
        IntStream.range(next, come).filter(it -> sample(it) == word).findFirst().orElse(-1);
    if (number < 0 || (number > next && next > 0 && !maySkip)) {
      return Optional.of(
          "read gave %s, where sample %s was due%s"
              .formatted(
                  identify(word, come), next, number < 0 ? "" : " and its caller had kept up"));
    }
    lastGap = number > next && next > 0 ? next : lastGap;
    next = number + 1;
    return Optional.empty();
  }

  private String identify(int word, int known) {
    return IntStream.range(0, known)
        .filter(it -> sample(it) == word)
        .boxed()
        .min(Comparator.comparingInt(it -> Math.abs(it - next)))
        .map(it -> "sample " + it + (it < next ? " again" : ""))
        .orElse(Words.hex(word) + ", which is no sample");
  }
}
