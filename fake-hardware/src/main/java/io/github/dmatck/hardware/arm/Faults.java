package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Halt;
import java.util.HexFormat;

/** The faults that the core itself raises. The bus words those of bad accesses. */
final class Faults {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private Faults() {}

  static Halt undefined(int halfword, int address) {
    return at("undefined instruction 0x" + HEX.toHexDigits((short) halfword), address);
  }

  static Halt undefinedWide(int instruction, int address) {
    return at("undefined instruction 0x" + HEX.toHexDigits(instruction), address);
  }

  static Halt trap(String mnemonic, int immediate, int address) {
    return at(mnemonic + " #" + immediate, address);
  }

  static Halt blockedSupervisorCall(int immediate, int address) {
    return at("SVC #" + immediate + " while SVCall is masked or outranked", address);
  }

  static Halt thumbBitClear(int target, int address) {
    return at("branch to 0x" + HEX.toHexDigits(target) + " with the Thumb bit clear", address);
  }

  private static Halt at(String cause, int address) {
    return new Halt(Halt.Reason.FAULT, cause + " at 0x" + HEX.toHexDigits(address));
  }
}
