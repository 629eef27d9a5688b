package dev.bytegrad.agent.bytecode;

import dev.bytegrad.core.ops.Op;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The instructions that make or use a double, but for those that only move it within a method. */
public enum DoubleOpcode {
  DCONST_0(Opcodes.DCONST_0, Family.CONSTANT, 0),
  DCONST_1(Opcodes.DCONST_1, Family.CONSTANT, 0),
  DADD(Opcodes.DADD, Family.ARITHMETIC, 2, Hook.ADD, Hook.GATED_ADD),
  DSUB(Opcodes.DSUB, Family.ARITHMETIC, 2, Hook.SUB, Hook.GATED_SUB),
  DMUL(Opcodes.DMUL, Family.ARITHMETIC, 2, Hook.MUL, Hook.GATED_MUL),
  DDIV(Opcodes.DDIV, Family.ARITHMETIC, 2, Hook.DIV, Hook.GATED_DIV),
  DREM(Opcodes.DREM, Family.ARITHMETIC, 2, Hook.REM, Hook.GATED_REM),
  DNEG(Opcodes.DNEG, Family.ARITHMETIC, 1, Hook.NEG, Hook.GATED_NEG),
  DCMPL(Opcodes.DCMPL, Family.COMPARISON, 2, Hook.DCMPL, Hook.GATED_COMPARED),
  DCMPG(Opcodes.DCMPG, Family.COMPARISON, 2, Hook.DCMPG, Hook.GATED_COMPARED),
  D2I(Opcodes.D2I, Family.TO_INTEGER, 1, null, Hook.GATED_TRUNCATED),
  D2L(Opcodes.D2L, Family.TO_INTEGER, 1, null, Hook.GATED_TRUNCATED),
  D2F(Opcodes.D2F, Family.TO_FLOAT, 1, null, Hook.GATED_NARROWED),
  I2D(Opcodes.I2D, Family.FROM_INT, 0),
  L2D(Opcodes.L2D, Family.FROM_LONG, 0),
  F2D(Opcodes.F2D, Family.FROM_FLOAT, 0, null, Hook.GATED_WIDENED),
  DALOAD(Opcodes.DALOAD, Family.ARRAY_LOAD, 0),
  DASTORE(Opcodes.DASTORE, Family.ARRAY_STORE, 1);

  /** What an instruction does with doubles. */
  public enum Family {
    CONSTANT,
    ARITHMETIC,
    COMPARISON,
    TO_INTEGER,
    TO_FLOAT,
    FROM_INT,
    FROM_LONG,
    FROM_FLOAT,
    ARRAY_LOAD,
    ARRAY_STORE,
    /** The family of every instruction that has no row. */
    OTHER;

    /** Whether the instruction makes a double of another type, and so never a handle. */
    public boolean widens() {
      return this == FROM_INT || this == FROM_LONG || this == FROM_FLOAT;
    }
  }

  private static final @Nullable DoubleOpcode[] BY_OPCODE = new DoubleOpcode[256];

  static {
    for (DoubleOpcode row : values()) {
      BY_OPCODE[row.opcode] = row;
    }
  }

  public final int opcode;
  public final Family family;

  /** How many doubles it takes from the stack. */
  public final int operands;

  private final @Nullable Hook recordingHook;
  private final @Nullable Hook gatedHook;

  DoubleOpcode(int opcode, Family family, int operands) {
    this(opcode, family, operands, null, null);
  }

  DoubleOpcode(
      int opcode,
      Family family,
      int operands,
      @Nullable Hook recordingHook,
      @Nullable Hook gatedHook) {
    this.opcode = opcode;
    this.family = family;
    this.operands = operands;
    this.recordingHook = recordingHook;
    this.gatedHook = gatedHook;
  }

  /** The family of any opcode, or of the -1 that ASM gives labels and frames. */
  public static Family familyOf(int opcode) {
    DoubleOpcode row = opcode < 0 ? null : BY_OPCODE[opcode];
    return row == null ? Family.OTHER : row.family;
  }

  /** The row of an opcode whose family is not {@link Family#OTHER}. */
  public static DoubleOpcode of(int opcode) {
    return Objects.requireNonNull(BY_OPCODE[opcode]);
  }

  /** What recording code calls in place of an arithmetic instruction or a comparison. */
  public Hook recordingHook() {
    return Objects.requireNonNull(recordingHook);
  }

  /** What a worker's loop calls in place of the instruction, or beside it. */
  public Hook gatedHook() {
    return Objects.requireNonNull(gatedHook);
  }

  /** The operation of an arithmetic instruction. Not a field: the scan runs before Op exists. */
  public Op op() {
    return switch (this) {
      case DADD -> Op.ADD;
      case DSUB -> Op.SUB;
      case DMUL -> Op.MUL;
      case DDIV -> Op.DIV;
      case DREM -> Op.REM;
      case DNEG -> Op.NEG;
      default -> throw new IllegalStateException(this + " is no arithmetic");
    };
  }
}
