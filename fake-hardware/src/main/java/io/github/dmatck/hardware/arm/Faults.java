package io.github.dmatck.hardware.arm;

import io.github.dmatck.hardware.sim.Halt;
import java.util.HexFormat;

/** The faults that the core itself raises. The bus words those of bad accesses. */
final class Faults {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private Faults() {}

  static Halt undefined(int halfword, int address) {
    return at(
        Halt.UNDEFINED, "undefined instruction 0x" + HEX.toHexDigits((short) halfword), address);
  }

  static Halt undefinedWide(int instruction, int address) {
    return at(Halt.UNDEFINED, "undefined instruction 0x" + HEX.toHexDigits(instruction), address);
  }

  static Halt trap(String mnemonic, int immediate, int address) {
    return at(mnemonic.equals("UDF") ? Halt.UNDEFINED : 0, mnemonic + " #" + immediate, address);
  }

  static Halt blockedSupervisorCall(int immediate, int address) {
    return at(0, "SVC #" + immediate + " while SVCall is masked or outranked", address);
  }

  static Halt thumbBitClear(int target, int address) {
    return at(
        Halt.NOT_THUMB,
        "branch to 0x" + HEX.toHexDigits(target) + " with the Thumb bit clear",
        address);
  }

  static Halt noCoprocessor(int number, int address) {
    return at(
        Halt.NO_COPROCESSOR,
        "an instruction for coprocessor " + number + ", which CPACR has off,",
        address);
  }

  static Halt divisionByZero(int address) {
    return at(Halt.DIVISION_BY_ZERO, "a division by zero", address);
  }

  static Halt stackLimit(int limit) {
    return Halt.fault(Halt.STACK_LIMIT, "stack overflow: SP would fall below its limit of", limit);
  }

  private static Halt at(int status, String cause, int address) {
    return Halt.fault(status, cause + " at", address);
  }
}
