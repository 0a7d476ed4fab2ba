/**
 * A DMA driver for the RP2040 that keeps every contract.
 *
 * <p>A {@link Job} says what to move and a {@link Channel} moves it, in one of two ways. {@link
 * Channel#start} returns a {@link Transfer}, which its holder might leak, so it takes only {@link
 * Buffer}s: leaking one leaks its memory too. {@link Channel#run} does not end while the DMA runs,
 * so it takes any {@link Storage}, the stack included.
 *
 * <pre>{@code
 * Channel channel = new Dma(board).channel(3);
 * try (Transfer transfer = channel.start(Job.receive(WordSize.BYTE, uart, buffer))) {
 *   doSomethingElse();
 *   parse(transfer.await());
 * }
 * }</pre>
 *
 * <p>{@link DoubleBuffer} and {@link Duplex} build streams on that. {@link WordBuffer}, {@link
 * Slice}, {@link Lease} and {@link ReadableProcessBuffer} say who may touch memory meanwhile.
 */
@NullMarked
package io.github.dmatck.reference;

import org.jspecify.annotations.NullMarked;
