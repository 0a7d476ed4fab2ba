package io.github.dmatck.profiles.transfer;

import static io.github.dmatck.Datasheet.BUSY;
import static io.github.dmatck.Datasheet.CHAN_ABORT;
import static io.github.dmatck.Datasheet.CTRL_TRIG;
import static io.github.dmatck.Datasheet.INTR;
import static io.github.dmatck.Datasheet.READ_ADDR;
import static io.github.dmatck.Datasheet.TRANS_COUNT;
import static io.github.dmatck.Datasheet.WRITE_ADDR;

import io.github.dmatck.Datasheet;
import io.github.dmatck.hardware.Board;
import io.github.dmatck.hardware.CpuPort;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferDeclaration;
import io.github.dmatck.spi.TransferHandle;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.spi.TransferSubject;
import java.util.List;
import java.util.stream.Stream;

/** A correct driver in small methods, so that a test can get one of them wrong. */
public class PlainDriver implements TransferSubject {
  protected final CpuPort cpu;
  protected final boolean[] claimed = new boolean[Datasheet.CHANNELS];

  public PlainDriver(Board board) {
    cpu = board.cpu();
  }

  @Override
  public TransferDeclaration declaration() {
    return TransferDeclaration.holding(Ownership.OWNED, Ownership.STATIC, Ownership.SCOPED);
  }

  @Override
  public TransferHandle start(TransferRequest job) {
    checkWords(job);
    claim(job);
    launch(job);
    return new TransferHandle() {
      @Override
      public boolean isDone() {
        return done(job);
      }

      @Override
      public List<Span> await() {
        finish(job);
        return giveBack(job);
      }

      @Override
      public List<Span> abort() {
        stop(job);
        return giveBack(job);
      }

      @Override
      public void close() {
        drop(job);
        claimed[job.channel()] = false;
      }

      @Override
      public void onForget() {
        forgotten(job);
      }
    };
  }

  @Override
  public void runScoped(TransferRequest job, Runnable meanwhile) {
    TransferHandle handle = start(job);
    try {
      meanwhile.run();
    } finally {
      handle.await();
    }
  }

  protected void checkWords(TransferRequest job) {
    int size = job.wordSize();
    boolean aligned = buffers(job).allMatch(buffer -> buffer.address() % size == 0);
    if (size == 3 || size > 4 || !aligned) {
      throw new IllegalArgumentException("cannot be moved");
    }
  }

  protected void claim(TransferRequest job) {
    if (claimed[job.channel()]) {
      throw new IllegalStateException("the channel is in use");
    }
    claimed[job.channel()] = true;
  }

  protected void launch(TransferRequest job) {
    release();
    write(job, READ_ADDR, readAddress(job));
    write(job, WRITE_ADDR, job.destination().address());
    trigger(job);
  }

  protected void trigger(TransferRequest job) {
    if (count(job) != 0) {
      write(job, TRANS_COUNT, count(job));
      write(job, CTRL_TRIG, control(job));
    }
  }

  protected int readAddress(TransferRequest job) {
    return job.source().address();
  }

  protected int count(TransferRequest job) {
    return buffers(job).mapToInt(Memory::length).min().orElseThrow();
  }

  protected int control(TransferRequest job) {
    int dreq = Datasheet.TREQ_UNPACED;
    for (Endpoint side : List.of(job.source(), job.destination())) {
      dreq = side instanceof Peripheral port ? port.dreq() : dreq;
    }
    return Datasheet.EN
        | (job.wordSize() / 2 & 3) << Datasheet.DATA_SIZE_SHIFT
        | (job.source() instanceof Memory ? Datasheet.INCR_READ : 0)
        | (job.destination() instanceof Memory ? Datasheet.INCR_WRITE : 0)
        | job.channel() << Datasheet.CHAIN_TO_SHIFT
        | dreq << Datasheet.TREQ_SEL_SHIFT;
  }

  protected boolean done(TransferRequest job) {
    return !busy(job);
  }

  protected void finish(TransferRequest job) {
    awaitIdle(job);
  }

  protected void stop(TransferRequest job) {
    cpu.store32(CHAN_ABORT, 1 << job.channel());
    awaitIdle(job);
  }

  protected void drop(TransferRequest job) {
    stop(job);
    free(job);
  }

  protected void forgotten(TransferRequest job) {}

  protected List<Span> giveBack(TransferRequest job) {
    acknowledge(job);
    acquire();
    claimed[job.channel()] = false;
    return buffers(job).map(buffer -> new Span(buffer.address(), buffer.length())).toList();
  }

  protected void acknowledge(TransferRequest job) {
    cpu.store32(INTR, 1 << job.channel());
  }

  protected void release() {
    cpu.fence();
  }

  protected void acquire() {
    cpu.fence();
  }

  protected final void free(TransferRequest job) {
    buffers(job).filter(buffer -> buffer.ownership() == Ownership.OWNED).forEach(Memory::free);
  }

  protected final void awaitIdle(TransferRequest job) {
    while (busy(job)) {
      cpu.idle(2);
    }
  }

  protected boolean busy(TransferRequest job) {
    return (read(job, CTRL_TRIG) & BUSY) != 0;
  }

  protected final int read(TransferRequest job, int register) {
    return cpu.load32(Datasheet.address(job.channel(), register));
  }

  protected final void write(TransferRequest job, int register, int value) {
    cpu.store32(Datasheet.address(job.channel(), register), value);
  }

  protected static Stream<Memory> buffers(TransferRequest job) {
    return Stream.of(job.source(), job.destination())
        .filter(Memory.class::isInstance)
        .map(Memory.class::cast);
  }
}
