package io.github.dmatck.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentCountTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "movs r0 4; adds r1 r0 r0; bx lr, 2004 1801 4770, 0",
    "push r2-r4 lr; mov r4 r0; pop r2-r4 pc, B51C 4604 BD1C, 1",
    "mrs r0 primask; cmp r0 r1; bx lr, F3EF 8010 4288 4770, 2",
    "beq over; movs r2 0; over: str r2 [sp]; bx lr, D000 2200 9200 4770, 3",
    "bl on; mov r4 r3; on: mov r4 r1; bx lr, F000 F801 461C 460C 4770, 2",
    "loop: subs r0 1; bne loop; bx lr, 3801 D1FD 4770, 1",
    "mov r4 r0; blx r5, 4604 47A8, -1",
    "off the end of the code, 4604, -1"
  })
  void registersThatAreReadFirstAreArguments(String assembly, String hex, int count) {
    int[] code = Stream.of(hex.split(" ")).mapToInt(word -> Integer.parseInt(word, 16)).toArray();

    assertThat(ArgumentCount.count(0, at -> at / 2 < code.length ? code[at / 2] : -1))
        .as(assembly)
        .isEqualTo(count);
  }
}
