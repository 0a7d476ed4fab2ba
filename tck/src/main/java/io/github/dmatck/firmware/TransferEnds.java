package io.github.dmatck.firmware;

import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferHandle;
import java.util.List;

/** What the handles of transfers and of streams share: one question, and three ways to end. */
abstract class TransferEnds implements TransferHandle {
  /** The functions' addresses, each 0 if the adapter lacks it. */
  record Functions(int isDone, int await, int abort, int close) {}

  private final Arguments arguments;
  private final Functions functions;

  TransferEnds(Arguments arguments, Functions functions) {
    this.arguments = arguments;
    this.functions = functions;
  }

  /** Returns the memory that the last call gave back. */
  abstract List<Span> returned();

  /** Hears that the firmware no longer has the handle. */
  abstract void ended();

  @Override
  public boolean isDone() {
    return arguments.call(functions.isDone(), 1) == 1;
  }

  @Override
  public List<Span> await() {
    end(functions.await());
    return returned();
  }

  @Override
  public List<Span> abort() {
    end(functions.abort());
    return returned();
  }

  @Override
  public void close() {
    end(functions.close());
  }

  private void end(int function) {
    arguments.callOrRefuse(function);
    ended();
  }
}
