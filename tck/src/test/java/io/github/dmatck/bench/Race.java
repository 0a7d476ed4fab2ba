package io.github.dmatck.bench;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** The median rates of the model and its peer, from rounds in which they take turns. */
record Race(double model, double peer) {
  /** Each supplier does one round and returns its rate. A third as many rounds warm up. */
  static Race of(int rounds, DoubleSupplier model, DoubleSupplier peer) {
    double[] modelRates = new double[rounds];
    double[] peerRates = new double[rounds];
    for (int round = -rounds / 3; round < rounds; round++) {
      modelRates[Math.max(round, 0)] = model.getAsDouble();
      peerRates[Math.max(round, 0)] = peer.getAsDouble();
    }
    return new Race(median(modelRates), median(peerRates));
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }
}
