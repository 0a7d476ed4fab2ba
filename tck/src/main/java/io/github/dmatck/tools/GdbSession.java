package io.github.dmatck.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dmatck.hardware.chips.Chip;
import io.github.dmatck.hardware.chips.Cpu;
import io.github.dmatck.report.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Answers GDB while the chip stands still. It changes nothing, so the replay stays the same. */
final class GdbSession {
  static final int NONE = -1;

  private static final String OK = "OK";
  private static final String ERROR = "E01";
  private static final int PC = 15;
  private static final List<String> WATCHES = List.of("watch", "rwatch", "awatch");
  private static final String FEATURES = "qXfer:features:read:target.xml:";
  private static final String TARGET =
      "<target><architecture>arm</architecture>"
          + feature("m-profile", "r0 r1 r2 r3 r4 r5 r6 r7 r8 r9 r10 r11 r12 sp lr pc xpsr")
          + feature("m-system", "msp psp")
          + "</target>";

  final Set<Integer> breakpoints = new HashSet<>();
  final List<Watchpoint> watchpoints = new ArrayList<>();

  /** The core that is to stop after one instruction. */
  int stepping = NONE;

  private final Packets packets;
  private boolean isRunning;
  private int selected;

  /** Its kind is one of {@link #WATCHES}. */
  record Watchpoint(String kind, int address, int bytes) {
    boolean sees(int at, int size, boolean writes) {
      return !kind.equals(writes ? "rwatch" : "watch")
          && at < address + bytes
          && at + size > address;
    }
  }

  /**
   * Why the chip stands still.
   *
   * @param isMidway whether that core is within an instruction, and not before one
   * @param reason what a stop reply adds, such as the watchpoint
   * @param words for the user, or empty
   */
  record Pause(int coreNumber, boolean isMidway, String reason, String words) {}

  GdbSession(Packets packets) {
    this.packets = packets;
  }

  /** Returns once GDB lets the chip go on, and tells whether it is still there. */
  boolean serve(Chip chip, Pause pause) throws IOException {
    selected = pause.coreNumber();
    stepping = NONE;
    String reply = "T05" + pause.reason() + "thread:" + (selected + 1) + ";";
    if (isRunning) {
      if (!pause.words().isEmpty()) {
        packets.send("O" + hex("dma-tck: " + Text.brief(pause.words()) + "\n"));
      }
      packets.send(reply);
    }
    for (isRunning = false; !isRunning; ) {
      String packet = packets.receive();
      if (packet.equals("k") || packet.startsWith("D") || packet.startsWith("vKill")) {
        packets.send(OK);
        return false;
      } else if (packet.matches("(vCont;)?[cCsS].*")) {
        resume(packet, chip);
      } else {
        packets.send(packet.equals("?") ? reply : answerOrRefuse(packet, chip, pause));
      }
    }
    return true;
  }

  void exit() throws IOException {
    packets.send("W00");
  }

  private void resume(String packet, Chip chip) {
    isRunning = true;
    for (String action : packet.replace("vCont;", "").split(";", -1)) {
      if (action.matches("[sS].*")) {
        stepping =
            action.matches(".*:[1-" + chip.cpus().size() + "]")
                ? action.charAt(action.length() - 1) - '1'
                : selected;
      }
    }
  }

  private String answerOrRefuse(String packet, Chip chip, Pause pause) {
    try {
      return answer(packet, chip, pause);
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      return ERROR;
    }
  }

  private String answer(String packet, Chip chip, Pause pause) {
    String[] fields = packet.substring(1).split("[,;]", -1);
    return switch (packet.charAt(0)) {
      case 'g' -> registers(chip.cpu(selected), pause.isMidway() && selected == pause.coreNumber());
      case 'm' -> memory(chip.cpu(selected), number(fields[0]), number(fields[1]));
      case 'G', 'P', 'M', 'X' -> ERROR;
      case 'H' -> {
        if (packet.matches("Hg[1-9]")) {
          selected = chip.cpu(number(packet.substring(2)) - 1).index();
        }
        yield OK;
      }
      case 'T' -> OK;
      case 'Z', 'z' ->
          setPoint(
              chip,
              packet.charAt(0) == 'Z',
              number(fields[0]),
              number(fields[1]),
              number(fields[2]));
      default -> query(packet, chip);
    };
  }

  private String query(String packet, Chip chip) {
    if (packet.startsWith(FEATURES)) {
      return "l" + TARGET.substring(number(packet.substring(FEATURES.length()).split(",", -1)[0]));
    }
    return switch (packet.split("[:,]", -1)[0]) {
      case "qSupported" ->
          "PacketSize="
              + Integer.toHexString(Packets.LONGEST)
              + ";qXfer:features:read+;vContSupported+";
      case "vCont?" -> "vCont;c;C;s;S";
      case "qC" -> "QC" + (selected + 1);
      case "qAttached" -> "1";
      case "qfThreadInfo" ->
          chip.cpus().stream()
              .map(cpu -> Integer.toString(cpu.index() + 1))
              .collect(Collectors.joining(",", "m", ""));
      case "qsThreadInfo" -> "l";
      case "qThreadExtraInfo" -> hex("core " + (number(packet.split(",", -1)[1]) - 1));
      default -> "";
    };
  }

  private String setPoint(Chip chip, boolean inserts, int type, int address, int bytes) {
    if (type < 2 && inserts) {
      breakpoints.add(address & ~1);
    } else if (type < 2) {
      breakpoints.remove(address & ~1);
    } else if (inserts) {
      if (chip.sram().holds(address, bytes)) {
        chip.sram().watch(address, bytes);
      }
      watchpoints.add(new Watchpoint(WATCHES.get(type - 2), address, bytes));
    } else {
      watchpoints.remove(new Watchpoint(WATCHES.get(type - 2), address, bytes));
    }
    return OK;
  }

  private static String registers(Cpu cpu, boolean isMidway) {
    return IntStream.concat(
            IntStream.range(0, PC).map(cpu::register),
            IntStream.of(
                isMidway ? cpu.pc() : cpu.next(),
                cpu.status(),
                cpu.stackPointer(false),
                cpu.stackPointer(true)))
        .mapToObj(value -> HexFormat.of().toHexDigits(Integer.reverseBytes(value)))
        .collect(Collectors.joining());
  }

  private static String memory(Cpu cpu, int address, int bytes) {
    StringBuilder text = new StringBuilder();
    for (int at = address; at - address < Math.min(bytes, Packets.LONGEST / 2); at++) {
      OptionalInt word = cpu.peek(at & ~3);
      if (word.isEmpty()) {
        break;
      }
      HexFormat.of().toHexDigits(text, (byte) (word.getAsInt() >> (8 * (at & 3))));
    }
    return text.isEmpty() ? ERROR : text.toString();
  }

  private static String feature(String name, String registers) {
    return ("<feature name='org.gnu.gdb.arm." + name + "'>")
        + registers.replaceAll("(\\w+) ?", "<reg name='$1' bitsize='32'/>")
        + "</feature>";
  }

  private static int number(String hex) {
    return Integer.parseUnsignedInt(hex, 16);
  }

  private static String hex(String text) {
    return HexFormat.of().formatHex(text.getBytes(UTF_8));
  }
}
