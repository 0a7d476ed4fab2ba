package io.github.dmatck.contracts;

import io.github.dmatck.firmware.FirmwareSubject;
import io.github.dmatck.subject.Subject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Hands {@link FirmwareContract} its tests. */
final class FirmwareExtension implements ParameterResolver {
  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getDeclaringExecutable().getDeclaringClass() == FirmwareContract.class;
  }

  @Override
  public List<DynamicTest> resolveParameter(ParameterContext parameter, ExtensionContext context) {
    TestRun run = TestRun.of(context);
    Path elf = ((FirmwareContract) context.getRequiredTestInstance()).elf();
    Subject firmware = TestRun.configured(() -> FirmwareSubject.load(elf));
    TestedSubject tested = run.enter(firmware, () -> List.of(elf.toString()));
    return firmware.profiles().stream()
        .flatMap(profile -> profile.rules().stream())
        .map(
            rule ->
                DynamicTest.dynamicTest(
                    rule.id() + " " + rule.title(),
                    () -> run.check(rule, tested, context::publishReportEntry)))
        .toList();
  }
}
