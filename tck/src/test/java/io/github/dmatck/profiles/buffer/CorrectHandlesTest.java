package io.github.dmatck.profiles.buffer;

import static io.github.dmatck.profiles.buffer.PlainBuffer.EVERYTHING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.dmatck.engine.Certifier;
import io.github.dmatck.engine.Settings;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.profiles.buffer.PlainBuffer.Hal;
import io.github.dmatck.result.RuleResult;
import io.github.dmatck.result.Status;
import io.github.dmatck.spi.BufferDeclaration;
import io.github.dmatck.spi.BufferDeclaration.Access;
import io.github.dmatck.spi.BufferHandle;
import io.github.dmatck.spi.BufferRequest;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Span;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Every reading that the rules leave open passes. */
class CorrectHandlesTest {
  @Test
  void plain() {
    assertThat(statuses(EVERYTHING, PlainBuffer::new)).containsOnly(Status.PASS);
  }

  @Test
  void structInTheChipsMemoryThatClearsSignExtendsAndLeaks() {
    assertThat(statuses(EVERYTHING, InMemory::new)).containsOnly(Status.PASS);
  }

  @Test
  void rawPointerToStaticBytesThatAreOnlyRead() {
    BufferDeclaration declared =
        BufferDeclaration.holding(Ownership.STATIC).only(Access.READ).withWordSizes(1);

    assertThat(
            statuses(
                declared, (cpu, it) -> () -> new Span(it.memory().address(), it.memory().length())))
        .containsExactly(Status.PASS, Status.PASS, Status.NOT_APPLICABLE, Status.NOT_APPLICABLE);
  }

  @Test
  void anImpossibleDeclarationIsRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BufferDeclaration.holding(Ownership.SCOPED))
        .withMessageContaining("SCOPED");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EVERYTHING.withWordSizes(8))
        .withMessageContaining("[8]");
  }

  private static List<Status> statuses(
      BufferDeclaration declared, BiFunction<CpuPort, BufferRequest, BufferHandle> wrap) {
    return new Certifier(
            PlainBuffer.subject("correct", board -> new Hal(board, declared, wrap)),
            new Settings(7, Settings.DEFAULT_TRIES))
        .checkAll(Profile.BUFFER.rules(), result -> {}).stream().map(RuleResult::status).toList();
  }

  private static final class InMemory extends PlainBuffer {
    InMemory(CpuPort cpu, BufferRequest request) {
      super(cpu, request);
      cpu.store32(home, memory.length() == 0 ? 0 : memory.address());
      cpu.store32(home + 4, memory.length());
      if (request.access() == Access.WRITE && memory.length() > 0) {
        cpu.store8(memory.address(), 0);
      }
    }

    @Override
    public Span span() {
      return new Span(cpu.load32(home), cpu.load32(home + 4));
    }

    @Override
    public OptionalInt load(int index) {
      int unused = Integer.SIZE - Byte.SIZE * memory.wordSize();
      return OptionalInt.of(super.load(index).orElseThrow() << unused >> unused);
    }

    @Override
    public void close() {}
  }
}
