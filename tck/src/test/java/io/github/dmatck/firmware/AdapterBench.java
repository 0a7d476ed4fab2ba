package io.github.dmatck.firmware;

import io.github.dmatck.finding.Profile;
import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Rp2040;
import io.github.dmatck.machine.MemoryPlan;
import io.github.dmatck.spi.Endpoint;
import io.github.dmatck.spi.Memory;
import io.github.dmatck.spi.Ownership;
import io.github.dmatck.spi.Peripheral;
import io.github.dmatck.spi.Span;
import io.github.dmatck.spi.TransferRequest;
import io.github.dmatck.spi.TransferSubject;
import io.github.dmatck.subject.Installation;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Firmware on a chip, with buffers to give it: the least that an engine does. */
final class AdapterBench {
  final Chip chip = new Chip(Rp2040.DESCRIPTION.withTestPorts());
  final Installation installation;
  private int nextAddress = MemoryPlan.USUAL.heap();

  AdapterBench(Path elf) {
    installation = FirmwareSubject.load(elf).install(chip);
    chip.stack().place(MemoryPlan.USUAL.stackTop(), MemoryPlan.USUAL.stackLimit());
    chip.keep();
  }

  TransferSubject boot() {
    chip.restore();
    chip.releaseResets();
    chip.clock().setDeadline(100_000);
    nextAddress = MemoryPlan.USUAL.heap();
    return (TransferSubject) installation.boot(Profile.TRANSFER);
  }

  Buffer buffer(Ownership ownership, int wordSize, int... words) {
    Buffer buffer = new Buffer(nextAddress, words.length, wordSize, ownership);
    for (int i = 0; i < words.length; i++) {
      chip.sram().poke(nextAddress + i * wordSize, wordSize, words[i]);
    }
    nextAddress += 4 * words.length + 4;
    return buffer;
  }

  static TransferRequest request(int channel, Endpoint source, Endpoint destination) {
    Memory memory = (Memory) (source instanceof Memory ? source : destination);
    return new Request(channel, memory.wordSize(), memory.ownership(), source, destination);
  }

  private record Request(
      int channel, int wordSize, Ownership ownership, Endpoint source, Endpoint destination)
      implements TransferRequest {
    @Override
    public void signal() {}
  }

  record Fifo(int address, int dreq) implements Peripheral {}

  final class Buffer implements Memory {
    private final Span span;
    private final int wordSize;
    private final Ownership ownership;
    int frees;

    private Buffer(int address, int length, int wordSize, Ownership ownership) {
      span = new Span(address, length);
      this.wordSize = wordSize;
      this.ownership = ownership;
    }

    Span span() {
      return span;
    }

    int[] words() {
      return IntStream.range(0, length())
          .map(i -> chip.sram().peek(address() + i * wordSize, wordSize))
          .toArray();
    }

    @Override
    public int address() {
      return span.address();
    }

    @Override
    public int length() {
      return span.length();
    }

    @Override
    public int wordSize() {
      return wordSize;
    }

    @Override
    public Ownership ownership() {
      return ownership;
    }

    @Override
    public void free() {
      frees++;
    }
  }
}
