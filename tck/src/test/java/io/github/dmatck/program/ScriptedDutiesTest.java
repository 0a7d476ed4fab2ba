package io.github.dmatck.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.dmatck.finding.Timing;
import io.github.dmatck.result.Ending;
import io.github.dmatck.result.ProgramResult;
import io.github.dmatck.result.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each duty on a faulty script and on its mended twin. It needs no cross compiler. */
class ScriptedDutiesTest {
  private static final int SOURCE = 0x2000_0000;
  private static final int TARGET = 0x2000_1000;
  private static final int DONE = 0x2000_2000;
  private static final int STACK_TOP = 0x2004_2000;
  private static final int READ_ADDR = 0x5000_0000;
  private static final int CTRL = READ_ADDR + 0x10;
  private static final int INTE0 = 0x5000_0404;
  private static final int INTS0 = 0x5000_040C;
  private static final int NVIC_ISER = 0xE000_E100;
  private static final int SPI_DATA = 0x4003_C008;
  private static final int SPI_STATUS = 0x4003_C00C;
  private static final int SPI_DMACR = 0x4003_C024;
  private static final int GPIO_IN = 0xD000_0004;
  private static final int GPIO_SET = 0xD000_0014;
  private static final int GPIO_CLEAR = 0xD000_0018;

  private static final int BUSY = 1 << 24;
  private static final int COPY = 2 << 2 | 3 << 4;
  private static final int SEND = 1 << 4;
  private static final int SPI_TX = 16 << 15;
  private static final int TIMER = 59 << 15;
  private static final int UNPACED = 63 << 15;

  @TempDir Path folder;

  /** Is told whether to be faulty. */
  interface Twins extends BiConsumer<Script, Boolean> {}

  static List<Arguments> twins() {
    return List.of(
        twins(
            "USE-4",
            "after the CPU loads from it",
            (script, faulty) -> {
              start(script, TARGET, SOURCE, COPY | TIMER);
              (faulty ? script : finish(script)).load(TARGET + 100);
            }),
        twins(
            "USE-4",
            "writes 0x21010064",
            (script, faulty) -> {
              start(script, 0x2101_0000, SOURCE, COPY | TIMER);
              (faulty ? script : finish(script)).load(0x2101_0064);
            }),
        twins(
            "USE-5",
            "that was popped",
            (script, faulty) -> {
              start(script.moveStack(-256), STACK_TOP - 256, SOURCE, COPY | TIMER);
              (faulty ? script : finish(script)).moveStack(256);
            }),
        twins(
            "USE-8",
            "is a null pointer",
            (script, faulty) -> start(script, TARGET, faulty ? 0 : SOURCE, COPY | UNPACED)),
        twins(
            "USE-8",
            "52 in TREQ_SEL",
            (script, faulty) ->
                start(script, SPI_DATA, SOURCE, SEND | (faulty ? 52 << 15 : SPI_TX))),
        twins(
            "USE-9",
            "the program fails",
            (script, faulty) -> {
              start(script, TARGET, SOURCE, COPY | UNPACED);
              (faulty ? script.delay(60) : finish(script))
                  .unless(CTRL, BUSY, idle -> idle.exit(true))
                  .exit(false);
            }),
        twins(
            "USE-10",
            "TXDMAE is off",
            (script, faulty) ->
                finish(
                    start(
                        script.store(SPI_DMACR, faulty ? 1 : 2), SPI_DATA, SOURCE, SEND | SPI_TX))),
        twins(
            "USE-10",
            "disabled in the NVIC",
            (script, faulty) -> {
              script.onInterrupt(handler -> handler.store(INTS0, 1).store(DONE, 1));
              script.store(INTE0, 1).store(NVIC_ISER, faulty ? 1 << 12 : 1 << 11);
              start(script, TARGET, SOURCE, COPY | TIMER).await(DONE, 1, true);
            }),
        twins(
            "USE-10",
            "never clears it",
            (script, faulty) -> {
              script.onInterrupt(handler -> handler.store(INTS0, faulty ? 2 : 1).store(DONE, 1));
              script.store(INTE0, 1).store(NVIC_ISER, 1 << 11);
              start(script, TARGET, SOURCE, COPY | TIMER).await(DONE, 1, true);
            }),
        twins(
            "USE-11",
            "SPI0_TX FIFO while it is full",
            (script, faulty) ->
                start(script, SPI_DATA, SOURCE, SEND | (faulty ? UNPACED : SPI_TX))),
        twins(
            "USE-12",
            "is started again while it is busy",
            (script, faulty) -> {
              start(script, SPI_DATA, SOURCE, SEND | SPI_TX);
              start(faulty ? script : finish(script), SPI_DATA, TARGET, SEND | SPI_TX);
            }),
        twins(
            "USE-13",
            "its flag is cleared before",
            (script, faulty) -> {
              Consumer<Script> restart =
                  once -> start(once.store(DONE, 1), TARGET, SOURCE, COPY | UNPACED).delay(2000);
              script.onInterrupt(
                  handler ->
                      handler
                          .store(INTS0, faulty ? 0 : 1)
                          .unless(DONE, 1, restart)
                          .store(INTS0, faulty ? 1 : 0));
              script.store(INTE0, 1).store(NVIC_ISER, 1 << 11);
              start(script, TARGET, SOURCE, COPY | UNPACED).delay(10_000);
            }),
        twins(
            "USE-14",
            "GPIO 0 goes high",
            (script, faulty) -> {
              script.store(GPIO_SET, 1).store(0xD000_0024, 1).store(0x4001_4004, 5);
              finish(start(script.store(GPIO_CLEAR, 1), SPI_DATA, SOURCE, SEND | SPI_TX));
              script.await(SPI_STATUS, faulty ? 0 : 1 << 4, false).store(GPIO_SET, 1);
            }));
  }

  private static Arguments twins(String duty, String words, Twins twins) {
    return arguments(duty, words, twins);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("twins")
  void faultIsOneErrorAndItsTwinIsClean(String duty, String words, Twins twins) throws IOException {
    ProgramResult faulty = run(script -> twins.accept(script, true));
    ProgramResult mended = run(script -> twins.accept(script, false));

    assertThat(faulty.findings()).singleElement().matches(it -> !it.isWarning());
    assertThat(faulty.findings().get(0).clause().id()).isEqualTo(duty);
    assertThat(faulty.findings().get(0).message()).contains(words);
    assertThat(mended.findings()).isEmpty();
    assertThat(mended.ended()).isEqualTo(Ending.Kind.SUCCESS);
    assertThat(mended.usedDma()).isTrue();
  }

  @Test
  void passNeedsMovedWords() throws IOException {
    Consumer<Script> copy = script -> start(script, TARGET, SOURCE, COPY | UNPACED);
    Consumer<Script> awaitPin = script -> script.await(GPIO_IN, 1 << 9, true);

    assertThat(run(awaitPin.andThen(copy)).exitStatus()).isEqualTo(3);
    assertThat(run(copy.andThen(awaitPin)).exitStatus()).isZero();
    assertThat(run(copy.andThen(Script::idle)).exitStatus()).isZero();
    assertThat(run(copy.andThen(script -> script.await(DONE, 1, true))).ended())
        .isEqualTo(Ending.Kind.HANG);
  }

  @Test
  void findingComesWithTheMildestTimingThatShowsIt() throws IOException {
    ProgramResult result =
        run(script -> start(script, TARGET, SOURCE, COPY | UNPACED).delay(150).load(TARGET + 124));

    assertThat(result.findings()).singleElement().matches(it -> !it.isWarning());
    Timing timing = result.findings().get(0).seen().timing();
    assertThat(timing.pacedStall()).isZero();
    // The last of 32 words must come after the 150 cycles, and a cycle less for each is too few.
    assertThat(Math.max(1 + timing.issueGap(), (2.0 + timing.readStall()) / timing.depth()))
        .isBetween(4.0, 6.0);
  }

  @Test
  void warningFailsOnlyStrictly() throws IOException {
    ProgramResult result =
        run(script -> start(script, TARGET, SOURCE, COPY | UNPACED).delay(9000).load(TARGET));

    assertThat(result.findings()).singleElement().matches(finding -> finding.isWarning());
    assertThat(result.exitStatus()).isZero();
    assertThat(result.strictly().exitStatus()).isEqualTo(1);
  }

  private static Script start(Script script, int to, int from, int control) {
    return script
        .store(READ_ADDR, from)
        .store(READ_ADDR + 4, to)
        .store(READ_ADDR + 8, 32)
        .store(READ_ADDR + 12, control | 1);
  }

  private static Script finish(Script script) {
    return script.await(CTRL, BUSY, false);
  }

  /** The steps find every block out of reset, SPI0 on, and a timer that paces one in 100 cycles. */
  private ProgramResult run(Consumer<Script> steps) throws IOException {
    Script script = new Script().store(0x4000_F000, -1).load(0x4000_C008);
    script.store(0x4000_8048, 1 << 11).store(0x5000_0420, 1 << 16 | 100);
    script.store(0x4003_C010, 32).store(0x4003_C000, 7).store(SPI_DMACR, 3).store(0x4003_C004, 2);
    steps.accept(script);
    Program program = Program.load(script.exit(true).writeTo(folder.resolve("script.elf")));
    Setup untimed = Programs.typing(Setup.UNTIMED, "");
    return Programs.run(program, untimed, 1, 3).result();
  }
}
