package io.github.dmatck.contracts;

import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;

/** Starts the run ahead of a class's own set-up, so that one which fails there earns no badge. */
final class StartExtension implements BeforeAllCallback {
  @Override
  public void beforeAll(ExtensionContext context) {
    Class<?> type = context.getRequiredTestClass();
    // A nested class inherits the extension, but not the contract.
    if (StructureContract.class.isAssignableFrom(type)
        || FirmwareContract.class.isAssignableFrom(type)) {
      try {
        TestRun.of(context).expectSubject();
      } catch (ParameterResolutionException leftForTheRules) {
        // Each rule's test gets it again, and the class's own tests need not fail for it.
      }
    }
  }
}
