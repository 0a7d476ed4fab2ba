package io.github.dmatck.hardware;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an operation whose caller must keep a promise that nothing checks, as {@code unsafe fn}
 * does in Rust. Only code that is {@code Unsafe} or {@link Sound} may call it (ARCH-4).
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Unsafe {
  /** Returns what the caller must promise. */
  String value() default "";
}
