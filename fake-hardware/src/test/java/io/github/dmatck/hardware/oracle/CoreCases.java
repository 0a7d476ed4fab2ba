package io.github.dmatck.hardware.oracle;

import io.github.dmatck.hardware.arm.Core;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Makes random cases, and aims their loads, stores and branches at places that both cores have. */
final class CoreCases {
  private static final List<Form> COMPUTING =
      Arrays.stream(Form.values()).filter(form -> form.kind == Form.Kind.COMPUTE).toList();
  private static final int Q_FLAG = 1 << 27;
  private static final int MRS = 0xF3EF_8000;
  private static final int MSP = 8;
  private static final int PSP = 9;
  private static final int PRIMASK = 16;
  private static final int CONTROL = 20;

  private CoreCases() {}

  /** Returns a case that is about {@code form}. */
  static CoreCase of(Form form, SplittableRandom random) {
    CoreCase test = new CoreCase(random);
    if (form.kind == Form.Kind.SPECIAL) {
      moveSpecialRegisters(test, form);
      return test;
    }
    if (form == Form.WFE) {
      test.add(Form.SEV);
    }
    aim(test, form, test.add(form));
    if (form.kind != Form.Kind.LAST && random.nextInt(4) == 0) {
      carryOn(test);
    }
    return test;
  }

  /** A core may keep flags in another shape between instructions, so some cases are longer. */
  private static void carryOn(CoreCase test) {
    for (int left = test.random.nextInt(4); left > 0; left--) {
      test.add(COMPUTING.get(test.random.nextInt(COMPUTING.size())));
    }
    test.add(Form.B_CONDITIONAL);
  }

  private static void moveSpecialRegisters(CoreCase test, Form form) {
    test.needsPrivilegeLevels = true;
    Arrays.setAll(test.registers, n -> test.registers[n] & ~Q_FLAG);
    for (int left = test.random.nextInt(1, 5); left > 0; left--) {
      boolean cps = left == 1 ? form == Form.CPS : test.random.nextInt(4) == 0;
      int instruction = test.add(cps ? Form.CPS : Form.MSR);
      if (!cps && ((instruction & 0xFF) == MSP || (instruction & 0xFF) == PSP)) {
        test.registers[instruction >>> 16 & 15] &= ~3;
      }
    }
    for (int special : new int[] {MSP, PSP, PRIMASK, CONTROL}) {
      test.add(MRS | test.random.nextInt(Core.SP) << 8 | special);
    }
    test.add(Form.MRS);
  }

  private static void aim(CoreCase test, Form form, int i) {
    int[] r = test.registers;
    switch (form) {
      case STR_REGISTER, LDR_REGISTER -> aimSum(test, i, 4);
      case STRH_REGISTER, LDRH_REGISTER, LDRSH_REGISTER -> aimSum(test, i, 2);
      case STRB_REGISTER, LDRB_REGISTER, LDRSB_REGISTER -> aimSum(test, i, 1);
      case STR_IMMEDIATE, LDR_IMMEDIATE -> aimOffset(test, i, 4);
      case STRH_IMMEDIATE, LDRH_IMMEDIATE -> aimOffset(test, i, 2);
      case STRB_IMMEDIATE, LDRB_IMMEDIATE -> aimOffset(test, i, 1);
      case STR_STACK, LDR_STACK -> r[Core.SP] = (test.dataAddress(4) & ~3) - 4 * (i & 0xFF);
      case STM, LDM -> r[i >>> 8 & 7] = test.dataAddress(4);
      case PUSH, POP -> r[Core.SP] = test.stackAddress();
      case POP_PC -> {
        r[Core.SP] = test.stackAddress();
        int slot = (r[Core.SP] - CoreCase.WINDOW) / 4 + Integer.bitCount(i & 0xFF);
        test.window[slot] = test.branchTarget();
      }
      case BX, BLX -> aimBranch(test, i, 0);
      case MOV_HIGH, ADD_HIGH -> {
        if ((i & 0x87) == 0x87) {
          aimBranch(test, i, form == Form.ADD_HIGH ? test.start + 4 : 0);
        }
      }
      default -> {}
    }
  }

  private static void aimSum(CoreCase test, int i, int size) {
    int base = i >>> 3 & 7;
    int index = i >>> 6 & 7;
    int address = test.dataAddress(size);
    test.registers[base] = base == index ? address / 2 : address - test.registers[index];
  }

  private static void aimOffset(CoreCase test, int i, int size) {
    test.registers[i >>> 3 & 7] = test.dataAddress(size) - size * (i >>> 6 & 31);
  }

  private static void aimBranch(CoreCase test, int i, int origin) {
    int source = i >>> 3 & 15;
    if (source != Core.PC) {
      test.registers[source] = (test.branchTarget() - origin) & (source == Core.SP ? ~3 : ~0);
    }
  }
}
