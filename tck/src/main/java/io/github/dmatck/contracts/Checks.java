package io.github.dmatck.contracts;

import io.github.dmatck.finding.Rule;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/** Ties a test of a contract to its rule, and tags it so that PIT can run the contracts alone. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Tag("dma-tck")
@interface Checks {
  Rule value();
}
