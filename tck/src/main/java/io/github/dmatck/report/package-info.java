/**
 * Puts results into words, for the console and for each report. Whatever a subject said stays text.
 */
@NullMarked
package io.github.dmatck.report;

import org.jspecify.annotations.NullMarked;
