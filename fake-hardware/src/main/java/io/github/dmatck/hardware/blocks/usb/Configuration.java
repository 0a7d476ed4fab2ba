package io.github.dmatck.hardware.blocks.usb;

/**
 * What a device's configuration descriptor says of its first serial port. An endpoint that it lacks
 * is 0.
 *
 * @param value selects the configuration
 * @param notices the endpoint by which the port reports its lines
 * @param hasOthers whether the device has endpoints beside those
 */
record Configuration(
    int value, int portInterface, int notices, int in, int out, int outSize, boolean hasOthers) {
  static final Configuration NONE = new Configuration(1, 0, 0, 0, 0, 0, false);

  // Kinds of descriptor.
  private static final int CONFIGURATION = 2;
  private static final int INTERFACE = 4;
  private static final int ENDPOINT = 5;

  // Classes of interface.
  private static final int CONTROL = 2;
  private static final int DATA = 10;

  private static final int MODEM = 2;

  /** Takes any bytes, and ignores what makes no sense in them. */
  static Configuration parse(byte[] all) {
    int value = 1;
    int port = -1;
    int notices = 0;
    int in = 0;
    int out = 0;
    int outSize = 0;
    boolean hasOthers = false;
    // The class of the interface that is being described, if that is one of the port's.
    int within = 0;
    for (int at = 0; at + 7 <= all.length && (all[at] & 0xFF) >= 2; at += all[at] & 0xFF) {
      int kind = all[at + 1];
      int number = all[at + 2] & 0xFF;
      if (kind == CONFIGURATION) {
        value = all[at + 5] & 0xFF;
      } else if (kind == INTERFACE) {
        boolean opens = port < 0 && all[at + 5] == CONTROL && all[at + 6] == MODEM;
        port = opens ? number : port;
        within = opens ? CONTROL : within != 0 && in == 0 && all[at + 5] == DATA ? DATA : 0;
      } else if (kind == ENDPOINT && within == CONTROL) {
        notices = number;
      } else if (kind == ENDPOINT && within == DATA && number >= 0x80) {
        in = number;
      } else if (kind == ENDPOINT && within == DATA) {
        out = number;
        outSize = Math.min(UsbController.PACKET, all[at + 4] & 0xFF);
      } else {
        hasOthers |= kind == ENDPOINT;
      }
    }
    return new Configuration(value, port, notices, in, out, outSize, hasOthers);
  }

  boolean hasPort() {
    return in != 0 && out != 0;
  }
}
