package io.github.dmatck.hardware.arm;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dmatck.hardware.sim.ChipObserver;
import io.github.dmatck.hardware.sim.Rom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RomTest {
  private static final int FUNCTIONS = 0x14;
  private static final int DATA = 0x16;
  private static final int SOURCE = Rig.DATA + 0x100;

  private final Rig rig = new Rig();
  private final List<Integer> unmodelled = new ArrayList<>();
  private int bytesLoaded;
  private int bytesStored;

  @BeforeEach
  void observe() {
    rig.sram.watch(Rig.DATA, 0x200);
    rig.observer.set(
        new ChipObserver() {
          @Override
          public void cpuLoad(int core, int address, int size, int value) {
            bytesLoaded += size;
          }

          @Override
          public void cpuStore(int core, int address, int size, int value) {
            bytesStored += size;
          }

          @Override
          public void unmodelled(int address) {
            unmodelled.add(address);
          }
        });
  }

  @Test
  void h72HeaderIsThereAndOtherContentsAreUnmodelled() {
    assertThat(rig.bus.load32(0x10)).isEqualTo(0x0301_754D);
    assertThat(find("MC")).isOdd();
    assertThat(unmodelled).isEmpty();
    rig.bus.load32(4);
    assertThat(unmodelled).containsExactly(4);
  }

  @Test
  void h94FirstWordCanBeReadAndHasBit30Clear() {
    rig.bus.store32(0, -1);
    assertThat(rig.bus.load32(0)).isEqualTo(0x2004_1F00);
    assertThat(unmodelled).isEmpty();
  }

  @Test
  void h72FailedLookupsReturnZeroAndAreUnmodelled() {
    assertThat(find("DT")).isZero();
    assertThat(lookUp(DATA, "CR")).isZero();
    assertThat(unmodelled).containsExactly(Rom.FAILED_LOOKUP, Rom.FAILED_LOOKUP);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, -1, 0x8000_0000, 0x0001_0000, 0x1234_5678, 0x00F0_A500})
  void h73BitHelpers(int word) {
    assertThat(call(find("P3"), word, 0, 0)).isEqualTo(Integer.bitCount(word));
    assertThat(call(find("R3"), word, 0, 0)).isEqualTo(Integer.reverse(word));
    assertThat(call(find("L3"), word, 0, 0)).isEqualTo(Integer.numberOfLeadingZeros(word));
    assertThat(call(find("T3"), word, 0, 0)).isEqualTo(Integer.numberOfTrailingZeros(word));
  }

  @ParameterizedTest
  @CsvSource({"MC,0,0,0", "MC,0,0,11", "MC,1,0,9", "MC,4,2,8", "C4,4,8,16", "C4,0,0,7"})
  void h73CopiesEachByteOnceInSightOfTheObserver(String code, int to, int from, int bytes) {
    byte[] data = new byte[32];
    new Random(1).nextBytes(data);
    rig.sram.write(SOURCE, data);
    byte[] expected = new byte[32];
    System.arraycopy(data, from, expected, to, bytes);

    assertThat(call(find(code), Rig.DATA + to, SOURCE + from, bytes)).isEqualTo(Rig.DATA + to);
    assertThat(rig.sram.read(Rig.DATA, 32)).isEqualTo(expected);
    assertThat(List.of(bytesLoaded, bytesStored)).containsOnly(bytes);
  }

  @ParameterizedTest
  @CsvSource({"MS,0,0", "MS,0,11", "MS,3,9", "S4,4,16", "S4,0,7"})
  void h73FillsWithTheLowByte(String code, int to, int bytes) {
    byte[] expected = new byte[32];
    Arrays.fill(expected, to, to + bytes, (byte) 0xA5);

    assertThat(call(find(code), Rig.DATA + to, 0x42A5, bytes)).isEqualTo(Rig.DATA + to);
    assertThat(rig.sram.read(Rig.DATA, 32)).isEqualTo(expected);
    assertThat(bytesStored).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1.5, 2.25, 3.75",
    "1, 1, 3, -2",
    "2, 1e-30, 1e-10, 0",
    "3, 1, 0, Infinity",
    "6, 9, 0, 3"
  })
  void floatTableComputesAndFlushesDenormals(int entry, float a, float b, float expected) {
    int function = rig.bus.load32(lookUp(DATA, "SF") + 4 * entry);

    int result = call(function, Float.floatToIntBits(a), Float.floatToIntBits(b), 0);

    assertThat(Float.intBitsToFloat(result)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"7, -1.5, -2", "7, 3e10, 2147483647", "9, -4, 0", "9, 5e9, -1"})
  void floatToIntegerRoundsDownAndSaturates(int entry, float value, int expected) {
    int function = rig.bus.load32(lookUp(DATA, "SF") + 4 * entry);

    assertThat(call(function, Float.floatToIntBits(value), 0, 0)).isEqualTo(expected);
  }

  private int find(String code) {
    return lookUp(FUNCTIONS, code);
  }

  private int lookUp(int table, String code) {
    int letters = code.charAt(0) | code.charAt(1) << 8;
    return call(rig.bus.load16(0x18), rig.bus.load16(table), letters, 0);
  }

  private int call(int function, int first, int second, int third) {
    rig.set(0, first).set(1, second).set(2, third).set(4, function).set(5, Core.HOST_WINDOW | 1);
    rig.run("47A0 blx r4", "46AC mov r12, r5");
    return rig.get(0);
  }
}
