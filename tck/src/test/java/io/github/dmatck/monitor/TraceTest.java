package io.github.dmatck.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.dmatck.finding.Rule;
import io.github.dmatck.finding.TouchedBuffer;
import io.github.dmatck.finding.TouchedBuffer.Access;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.sim.Sram;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.subject.Site;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TraceTest {
  private final Shadow shadow = new Shadow(new Sram(Rp2040.MAP), MemoryPlan.USUAL);
  private final Trace trace = new Trace();
  private final KitRegion dst;

  TraceTest() {
    shadow.reset();
    shadow.allocate("src", 4, 2, 0, false);
    dst = shadow.allocate("dst", 4, 2, 0, false);
  }

  @Test
  void keepsTheBufferThatTheConflictIsInOrNextTo() {
    List<TouchedBuffer> buffers = buffersOf(side(dst.address() - 2, 2), side(dst.end(), 4));

    assertThat(buffers)
        .extracting(TouchedBuffer::name, TouchedBuffer::address, TouchedBuffer::bytes)
        .containsExactly(tuple("dst", dst.address(), 8));
    assertThat(buffers.get(0).accesses())
        .extracting(Access::offset, Access::size)
        .containsExactly(tuple(-2, 2), tuple(8, 4));
  }

  @Test
  void keepsNoneForWhatIsNoAccessOrFarAway() {
    assertThat(buffersOf(side(dst.address(), 0), side(dst.end() + 1000, 4))).isEmpty();
  }

  private Evidence side(int address, int size) {
    return trace.add(1, 0, "write", Site.NOWHERE, address, size).shows("why");
  }

  private List<TouchedBuffer> buffersOf(Evidence... sides) {
    Blame blame = new Blame(Rule.XFER_2, "", "", "", Set.of(), Set.of(), false);
    Violation violation = new Violation(blame, "outside", null, List.of(), Set.of());
    trace.record(violation, List.of(sides), shadow);
    return trace.accountOf(violation).buffers();
  }
}
