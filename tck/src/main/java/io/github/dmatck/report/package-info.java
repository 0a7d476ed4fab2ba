/** Puts results into words and files. Whatever a subject said stays text. */
@NullMarked
package io.github.dmatck.report;

import org.jspecify.annotations.NullMarked;
