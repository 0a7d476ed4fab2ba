/**
 * The rules as JUnit tests: implement a profile's interface, and inherit a test for each rule.
 *
 * <p>The configuration parameter {@code dmatck.seed} fixes the seed, which is otherwise fresh for
 * each run, and {@code dmatck.tries} sets the scenarios for each rule. {@code dmatck.baseline}
 * names a file of known failures, {@code dmatck.out} the folder for the reports, and {@code
 * dmatck.strict=true} makes a broken SHOULD rule fail its test.
 */
@NullMarked
package io.github.dmatck.contracts;

import org.jspecify.annotations.NullMarked;
