package io.github.dmatck.program.duties;

import io.github.dmatck.hardware.arm.Rest;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Cpu;
import io.github.dmatck.hardware.dma.DmaLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How the cores pass their time, taken together.
 *
 * @param where the wait that is likeliest to be on the DMA
 * @param hasHelper whether one works on while the other may be waiting for it
 */
record Repose(Rest rest, Where where, boolean hasHelper) {
  /** Looks at each core that is at work, and leaves it unfit to go on. */
  static Repose of(Chip chip, Owners memory) {
    List<Repose> each = new ArrayList<>();
    // Time passes as the first is looked at, and the others would run on.
    for (int index = chip.cpusAtWork().size() - 1; index >= 0; index--) {
      Cpu before = chip.actAs(chip.cpu(index));
      Where where = memory.here();
      each.add(0, new Repose(chip.cpu().examine(), where, false));
      chip.actAs(before);
      chip.freezeOtherCores();
    }
    return each.size() == 1 ? each.get(0) : each.get(0).beside(each.get(1), chip.dma().layout());
  }

  private Repose beside(Repose second, DmaLayout dma) {
    boolean isSecondOnDma = second.rest.awaited().stream().anyMatch(dma::contains);
    if (second.rest.kind() == Rest.Kind.IDLE) {
      return this;
    } else if (rest.kind() == Rest.Kind.IDLE) {
      // A second core that waits for more work, once the first has done, waits for nothing.
      return isSecondOnDma || second.rest.kind() != Rest.Kind.WAITING ? second : this;
    } else if (rest.kind() == Rest.Kind.NONE || second.rest.kind() == Rest.Kind.NONE) {
      return new Repose(new Rest(Rest.Kind.NONE, List.of()), where, true);
    }
    List<Integer> awaited =
        Stream.concat(rest.awaited().stream(), second.rest.awaited().stream()).distinct().toList();
    Rest both = new Rest(awaited.isEmpty() ? Rest.Kind.ASLEEP : Rest.Kind.WAITING, awaited);
    return new Repose(
        both, isSecondOnDma || rest.awaited().isEmpty() ? second.where : where, false);
  }
}
