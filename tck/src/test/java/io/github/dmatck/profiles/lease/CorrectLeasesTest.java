package io.github.dmatck.profiles.lease;

import static io.github.dmatck.profiles.lease.PlainLendable.EVERYTHING;
import static io.github.dmatck.profiles.lease.PlainLendable.subject;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.Fence;
import io.github.dmatck.spi.LeaseDeclaration;
import io.github.dmatck.spi.LeaseDeclaration.Feature;
import io.github.dmatck.spi.LeaseRequest;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import io.github.dmatck.subject.Subject;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each reading that the sources leave open passes. */
class CorrectLeasesTest {
  static Stream<Named<Subject>> subjects() {
    return Stream.of(
            subject("plain", EVERYTHING, PlainLease::new),
            subject(
                "the least that can be declared",
                LeaseDeclaration.holding(Ownership.SCOPED)
                    .without(Feature.PRINT)
                    .without(Feature.WORD_ACCESS),
                PlainLease::new),
            subject(
                "fences all memory",
                EVERYTHING,
                (b, t) ->
                    new PlainLease(b, t) {
                      @Override
                      void release(Fence fence) {
                        fence.release(0, -1);
                      }

                      @Override
                      void acquire(Fence fence) {
                        fence.acquire(0, -1);
                      }
                    }),
            subject(
                "fences whole cache lines, last first",
                EVERYTHING,
                (b, t) ->
                    new PlainLease(b, t) {
                      @Override
                      void release(Fence fence) {
                        for (int line = (address + bytes) & ~31; line + 32 > address; line -= 32) {
                          fence.release(line, 32);
                        }
                      }

                      @Override
                      void acquire(Fence fence) {
                        fence.acquire(address + bytes / 2, bytes - bytes / 2);
                        fence.acquire(address, bytes / 2);
                      }
                    }),
            subject(
                "fences only where it must",
                EVERYTHING,
                (b, t) ->
                    new PlainLease(b, t) {
                      @Override
                      void release(Fence fence) {
                        if (bytes > 0) {
                          super.release(fence);
                        }
                      }

                      @Override
                      void acquire(Fence fence) {
                        if (bytes > 0 && terms.writable()) {
                          super.acquire(fence);
                        }
                      }
                    }),
            subject(
                "touches the region outside its fences",
                EVERYTHING,
                (b, t) ->
                    new PlainLease(b, t) {
                      @Override
                      void release(Fence fence) {
                        if (bytes > 0) {
                          cpu.store8(address, cpu.load8(address));
                        }
                        super.release(fence);
                      }

                      @Override
                      void acquire(Fence fence) {
                        super.acquire(fence);
                        if (bytes > 0) {
                          cpu.load8(address);
                        }
                      }
                    }),
            subject(
                "shares what the DMA does not write",
                EVERYTHING,
                (b, t) ->
                    new PlainLease(b, t) {
                      @Override
                      public String print() {
                        return bytes == 0 || terms.writable()
                            ? "lent"
                            : "[" + cpu.load8(address) + ", ...]";
                      }

                      @Override
                      void checkAccess(int index, boolean store) {
                        if (index >= terms.start()
                            && index < terms.end()
                            && (store || terms.writable())) {
                          super.checkAccess(index, store);
                        }
                      }

                      @Override
                      void checkLease(LeaseRequest other) {
                        if (terms.writable() || other.writable()) {
                          super.checkLease(other);
                        }
                      }
                    }),
            subject(
                "points to 0 when empty",
                EVERYTHING,
                (b, t) ->
                    new PlainLease(b, t) {
                      @Override
                      public Span span() {
                        return super.span().length() == 0 ? new Span(0, 0) : region();
                      }
                    }),
            subject(
                "waits in a guarded take and when dropped",
                EVERYTHING,
                (b, t) ->
                    new PlainLease(b, t) {
                      @Override
                      void guard() {
                        waitForIdle();
                      }

                      @Override
                      public void close() {
                        waitForIdle();
                      }
                    }),
            subject(
                "refuses while any channel is busy",
                EVERYTHING,
                (b, t) ->
                    new PlainLease(b, t) {
                      @Override
                      boolean isBusy() {
                        return IntStream.range(0, 12).anyMatch(this::isBusy);
                      }
                    }))
        .map(subject -> Named.of(subject.name(), subject));
  }

  static Stream<Named<Subject>> checkingWindows() {
    return ClampingLeases.correct().map(subject -> Named.of(subject.name(), subject));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"subjects", "checkingWindows"})
  void passesEveryRuleThatApplies(Subject subject) {
    List<RuleResult> results =
        new Certifier(subject, new Settings(1, 500)).checkAll(Profile.LEASE.rules(), it -> {});

    assertThat(results)
        .allSatisfy(
            it ->
                assertThat(it.status())
                    .as("%s: %s", it.rule(), it.message())
                    .isIn(Status.PASS, Status.NOT_APPLICABLE));
    assertThat(results.subList(0, 5)).extracting(RuleResult::status).containsOnly(Status.PASS);
  }
}
