package io.github.dmatck.image.dwarf;

import java.util.Map;

/**
 * How to find the caller's frame from one instruction. A frame's top is the stack pointer as its
 * call began.
 *
 * @param register the one that holds the top, less the {@code offset}
 * @param saved where the caller's registers are, from the top
 */
public record FrameRule(int register, int offset, Map<Integer, Integer> saved) {}
