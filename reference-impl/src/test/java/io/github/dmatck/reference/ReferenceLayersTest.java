package io.github.dmatck.reference;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ReferenceLayersTest {
  @Test
  void theDriverSeesOnlyTheBoard() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.github.dmatck.reference", "io.github.dmatck.hardware", "java..", "org.jspecify..")
        .check(
            new ClassFileImporter()
                .withImportOption(location -> !location.contains("/test-classes/"))
                .importPackagesOf(Dma.class));
  }
}
