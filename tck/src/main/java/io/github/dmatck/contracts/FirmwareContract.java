package io.github.dmatck.contracts;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** Certifies compiled firmware from JUnit: a test for each rule of the profiles that it has. */
@ExtendWith({StartExtension.class, FirmwareExtension.class})
public interface FirmwareContract {
  /** Returns the ELF file with the adapter, which must have been built. */
  Path elf();

  /** The rules, each by id and title. The kit supplies the argument. */
  @TestFactory
  default List<DynamicTest> rules(List<DynamicTest> tests) {
    return tests;
  }
}
