package io.github.dmatck.hardware.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClockTest {
  private final Clock clock = new Clock();
  private final List<String> runs = new ArrayList<>();
  private final Clock.Alarm first = clock.newAlarm(() -> runs.add("first " + clock.now()));
  private final Clock.Alarm second = clock.newAlarm(() -> runs.add("second " + clock.now()));

  @Test
  void runsEachDeviceAtItsOwnCycle() {
    first.ringBy(7);
    second.ringBy(3);
    second.ringBy(5);
    assertThat(clock.nextEvent()).isEqualTo(3);
    clock.tick(10);
    assertThat(runs).containsExactly("second 3", "first 7");
    assertThat(clock.now()).isEqualTo(10);
    assertThat(clock.nextEvent()).isEqualTo(Clock.NEVER);
  }

  @Test
  void haltsOncePastTheDeadlineAndAtEachLaterTick() {
    first.ringBy(500);
    clock.setDeadline(10);
    clock.tick(10);
    for (int i = 0; i < 2; i++) {
      assertThatThrownBy(() -> clock.tick(1000))
          .isInstanceOfSatisfying(
              Halt.class, halt -> assertThat(halt.reason()).isEqualTo(Halt.Reason.OUT_OF_TIME));
    }
    assertThat(runs).isEmpty();
    clock.setDeadline(Clock.NEVER);
    clock.tick(1000);
    assertThat(runs).containsExactly("first 500");
  }
}
