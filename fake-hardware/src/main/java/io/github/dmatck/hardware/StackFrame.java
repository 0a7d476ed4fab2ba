package io.github.dmatck.hardware;

/** Word-aligned memory on the CPU's stack, dead once it is closed. */
public interface StackFrame extends AutoCloseable {
  /** Returns the address of its lowest byte. */
  int address();

  /** Pops this frame and any that were pushed after it. Does nothing if it is gone already. */
  @Override
  void close();
}
