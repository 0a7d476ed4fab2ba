package io.github.dmatck.subject;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.dmatck.TinyHal;
import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.hardware.sim.ChipObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class JavaSubjectTest {
  @Test
  void tellsTheSubjectsCodeFromTheKitsWithinOnePackage() {
    assertThat(SubjectCode.includes(JavaSubjectTest.class)).isTrue();
    assertThat(List.of(JavaSubject.class, Rp2040.class, String.class, Test.class, Assertions.class))
        .noneMatch(SubjectCode::includes);
  }

  @Test
  void namesTheLineThatTheSubjectIsOn() {
    Installation installation =
        JavaSubject.transfer("hal", board -> null)
            .install(new Chip(Rp2040.DESCRIPTION.withTestPorts()));

    int line = new Throwable().getStackTrace()[0].getLineNumber();
    Site site = installation.site();

    assertThat(site.describe()).isEqualTo("JavaSubjectTest.java:" + (line + 1));
  }

  @Test
  void bootsOnTheChipAndRefusesNull() {
    Chip chip = new Chip(Rp2040.DESCRIPTION.withTestPorts());
    List<Integer> writes = new ArrayList<>();
    chip.observe(
        new ChipObserver() {
          @Override
          public void registerWrite(int core, int address, int value) {
            writes.add(value);
          }
        });
    Subject subject =
        JavaSubject.transfer(
            "hal",
            board -> {
              board.cpu().store32(0x5000_0000, 77);
              return null;
            });

    assertThatIllegalStateException()
        .isThrownBy(() -> subject.install(chip).boot(Profile.TRANSFER))
        .withMessage("hal gave null for its transfer subject");
    assertThat(writes).endsWith(77);
  }

  @Test
  void theHashCoversWhatTheNamedClassesUse() {
    String hash = hash(TinyHal.Contract.class);

    assertThat(hash)
        .matches("[0-9a-f]{64}")
        .isEqualTo(hash(TinyHal.class, TinyHal.Contract.class))
        .isNotEqualTo(hash(TinyHal.Contract.class, JavaSubjectTest.class));
  }

  private static String hash(Class<?>... classes) {
    return new JavaSubject("hal", List.of(classes), Map.of()).sha256();
  }
}
