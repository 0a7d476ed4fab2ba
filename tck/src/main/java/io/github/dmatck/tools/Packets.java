package io.github.dmatck.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.HexFormat;

/** The framing of GDB's remote protocol. TCP loses nothing, so no packet is ever sent again. */
final class Packets {
  /** The most bytes in a packet. */
  static final int LONGEST = 0x4000;

  private static final int INTERRUPT = 3;

  private final InputStream in;
  private final OutputStream out;

  Packets(Socket socket) throws IOException {
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
    out = socket.getOutputStream();
  }

  String receive() throws IOException {
    int next = read();
    while (next != '$') {
      next = read();
    }
    StringBuilder packet = new StringBuilder();
    for (next = read(); next != '#'; next = read()) {
      if (packet.append((char) next).length() > LONGEST) {
        throw new IOException("a packet is too long");
      }
    }
    in.skipNBytes(2);
    out.write('+');
    return packet.toString();
  }

  void send(String packet) throws IOException {
    String sum = HexFormat.of().toHexDigits((byte) packet.chars().sum());
    out.write(("$" + packet + "#" + sum).getBytes(ISO_8859_1));
  }

  /** Tells whether the user has pressed Ctrl-C. */
  boolean isInterrupted() throws IOException {
    boolean interrupted = false;
    while (in.available() > 0) {
      interrupted |= read() == INTERRUPT;
    }
    return interrupted;
  }

  private int read() throws IOException {
    int next = in.read();
    if (next < 0) {
      throw new EOFException();
    }
    return next;
  }
}
