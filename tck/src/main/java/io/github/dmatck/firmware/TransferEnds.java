package io.github.dmatck.firmware;

import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferHandle;
import java.util.List;

/** What the handles of transfers and of streams share: one question, and three ways to end. */
abstract class TransferEnds implements TransferHandle {

  private final CallWords arguments;
  private final Table table;

  TransferEnds(CallWords arguments, Table table) {
    this.arguments = arguments;
    this.table = table;
  }

  /** Returns the memory that the last call gave back. */
  abstract List<Span> returned();

  /** Hears that the firmware no longer has the handle. */
  abstract void ended();

  @Override
  public boolean isDone() {
    return arguments.call(table.get("is_done"), 1) == 1;
  }

  @Override
  public List<Span> await() {
    end("wait");
    return returned();
  }

  @Override
  public List<Span> abort() {
    end("abort");
    return returned();
  }

  @Override
  public void close() {
    end("close");
  }

  private void end(String function) {
    arguments.callOrRefuse(table.get(function));
    ended();
  }
}
