package dev.bytegrad.agent.bytecode;

import static dev.bytegrad.agent.bytecode.CoreNames.ARITHMETIC;
import static dev.bytegrad.agent.bytecode.CoreNames.BITS;
import static dev.bytegrad.agent.bytecode.CoreNames.CLASS;
import static dev.bytegrad.agent.bytecode.CoreNames.CLASS_OPTIONS;
import static dev.bytegrad.agent.bytecode.CoreNames.DECISION;
import static dev.bytegrad.agent.bytecode.CoreNames.DECISIONS;
import static dev.bytegrad.agent.bytecode.CoreNames.EARLY_LAMBDAS;
import static dev.bytegrad.agent.bytecode.CoreNames.EXITS;
import static dev.bytegrad.agent.bytecode.CoreNames.FIELD;
import static dev.bytegrad.agent.bytecode.CoreNames.FRAME;
import static dev.bytegrad.agent.bytecode.CoreNames.GATE;
import static dev.bytegrad.agent.bytecode.CoreNames.GATED;
import static dev.bytegrad.agent.bytecode.CoreNames.HANDLES;
import static dev.bytegrad.agent.bytecode.CoreNames.HOST_CONSTANTS;
import static dev.bytegrad.agent.bytecode.CoreNames.HOST_LOOKUPS;
import static dev.bytegrad.agent.bytecode.CoreNames.INLINING;
import static dev.bytegrad.agent.bytecode.CoreNames.JIT_SWITCH;
import static dev.bytegrad.agent.bytecode.CoreNames.LOOKUP;
import static dev.bytegrad.agent.bytecode.CoreNames.LOOKUPS;
import static dev.bytegrad.agent.bytecode.CoreNames.METHOD;
import static dev.bytegrad.agent.bytecode.CoreNames.METHOD_HANDLE;
import static dev.bytegrad.agent.bytecode.CoreNames.METHOD_TYPE;
import static dev.bytegrad.agent.bytecode.CoreNames.OBJECT;
import static dev.bytegrad.agent.bytecode.CoreNames.OP;
import static dev.bytegrad.agent.bytecode.CoreNames.RANGES;
import static dev.bytegrad.agent.bytecode.CoreNames.REFLECTION;
import static dev.bytegrad.agent.bytecode.CoreNames.REPRESENTATION;
import static dev.bytegrad.agent.bytecode.CoreNames.STACK_TRACES;
import static dev.bytegrad.agent.bytecode.CoreNames.STORES;
import static dev.bytegrad.agent.bytecode.CoreNames.STRING;
import static dev.bytegrad.agent.bytecode.CoreNames.TAPE;
import static dev.bytegrad.agent.bytecode.CoreNames.TWIN_STATES;
import static dev.bytegrad.agent.bytecode.CoreNames.UNRECORDABLE;
import static dev.bytegrad.agent.bytecode.CoreNames.UNSAFE;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Every method and field of the core that generated code names. They go by strings, since most of
 * the core is not yet defined when the first classes are rewritten; a test resolves each entry.
 */
public enum Hook {
  // The gate.
  RECORDINGS(Opcodes.GETSTATIC, GATE, "recordings", "I"),
  JIT_SWITCH_IS_ON(JIT_SWITCH, "isOn", "()Z"),
  ENTER_TWIN(TWIN_STATES, "enter", "(I)Z"),
  ENTER_TWIN_WITH_DOUBLES(TWIN_STATES, "enter", "(ID)Z"),
  IS_ACTIVE(GATE, "isActive", "(DD)Z"),
  EXPLAIN(GATE, "explain", "(I)V"),

  // One operation a call.
  ADD(ARITHMETIC, "add", "(DDI)D"),
  SUB(ARITHMETIC, "sub", "(DDI)D"),
  MUL(ARITHMETIC, "mul", "(DDI)D"),
  DIV(ARITHMETIC, "div", "(DDI)D"),
  REM(ARITHMETIC, "rem", "(DDI)D"),
  NEG(ARITHMETIC, "neg", "(DI)D"),
  THROUGH_FLOAT(ARITHMETIC, "throughFloat", "(DI)D"),
  REAL(ARITHMETIC, "real", "(D)D"),
  HANDED_OVER(ARITHMETIC, "handedOver", "(D)D"),
  CALLED(ARITHMETIC, "called", "(DDDL" + OP + ";I)D"),
  FMA(ARITHMETIC, "fma", "(DDDDI)D"),
  CLAMP(ARITHMETIC, "clamp", "(DDDDI)D"),
  NOTE_CALL(ARITHMETIC, "noteCall", "(DDDD" + CLASS + STRING + ")D"),

  // Decisions.
  DCMPL(DECISIONS, "dcmpl", "(DDII)I"),
  DCMPG(DECISIONS, "dcmpg", "(DDII)I"),
  DECIDE(DECISIONS, "decide", "(D" + DECISION + "I)D"),
  EQUATING(DECISIONS, "equating", "(DDI)V"),
  COMPARING_CLOSELY(DECISIONS, "comparingClosely", "(L" + TAPE + ";DIDIII)V"),
  COMPARING_UNBOXED(DECISIONS, "comparing", "(L" + TAPE + ";DIDIII)V"),
  REAL_OF_UNBOXED(DECISIONS, "real", "(DI)D"),

  // The bits of a double.
  CARRY_BITS(BITS, "carry", "(D)J"),
  BITS_TO_DOUBLE(BITS, "toDouble", "(J)D"),
  LCMP(BITS, "lcmp", "(JJII)I"),
  LAND(BITS, "land", "(JJI)D"),
  LOR(BITS, "lor", "(JJI)D"),
  LXOR(BITS, "lxor", "(JJI)D"),

  // Exits and re-entries.
  LEAVE(EXITS, "leave", "(D" + REPRESENTATION + "I)D"),
  LEAVE_BY_FORMAT(EXITS, "leaveByFormat", "(D" + OBJECT + ")D"),
  ENTER_DOUBLE(EXITS, "enter", "(D" + REPRESENTATION + ")D"),
  ENTER_FLOAT(EXITS, "enter", "(F" + REPRESENTATION + ")F"),
  ENTER_FROM_PARSER(EXITS, "enterFromParser", "(D" + OBJECT + "I)D"),
  ENTER_FROM_INTEGER(EXITS, "enterFromInteger", "(D)D"),
  ENTER_PARSED_NUMBER(EXITS, "enterParsedNumber", "(" + OBJECT + ")V"),
  CHECK_MAP_ENTRY(EXITS, "checkMapEntry", "(" + OBJECT + OBJECT + ")V"),

  // The write log.
  STORED_ELEMENT(STORES, "element", "([DD)V"),
  STORED_FIELD(STORES, "field", "(" + OBJECT + "D)V"),
  STORED_STATIC_FIELD(STORES, "staticField", "(D" + CLASS + ")V"),
  STORING_IN_INITIALISER(STORES, "initialiserField", "(D)D"),
  STRIPED_SUM(STORES, "stripedSum", "(" + OBJECT + ")V"),
  BOXED(STORES, "boxed", "(Ljava/lang/Double;)V"),
  COPIED(STORES, "copied", "(" + OBJECT + "II)V"),
  COPIED_FROM(STORES, "copiedFrom", "(" + OBJECT + OBJECT + "II)V"),
  CLONED(STORES, "cloned", "([D" + OBJECT + ")" + OBJECT),
  LOG_HANDLES_IN(STORES, "logHandlesIn", "(" + OBJECT + ")V"),
  MAY_KEEP_INPUTS(STORES, "mayKeepInputs", "(" + OBJECT + ")V"),

  // Calls of code that cannot record.
  REASON_FOR_CLASS(UNRECORDABLE, "reasonForClass", "(" + CLASS + STRING + ")" + STRING),
  REASON_FOR_RECEIVER(UNRECORDABLE, "reasonForReceiver", "(" + OBJECT + STRING + ")" + STRING),
  REASON_FOR_METHOD_HANDLE(
      UNRECORDABLE, "reasonForMethodHandle", "(" + METHOD_HANDLE + ")" + STRING),
  REASON_OR_CALLBACKS(UNRECORDABLE, "reasonOrCallbacks", "(" + STRING + OBJECT + ")" + STRING),
  PASS_DOUBLE(UNRECORDABLE, "pass", "(D" + STRING + ")D"),
  PASS_OBJECT(UNRECORDABLE, "pass", "(" + OBJECT + STRING + ")V"),
  UNRECORDABLE_ENTERED(UNRECORDABLE, "entered", "(" + STRING + ")V"),
  UNRECORDABLE_RETURNED(UNRECORDABLE, "returned", "(D" + STRING + ")D"),
  RULED_CALL(UNRECORDABLE, "ruledCall", "(" + CLASS + STRING + ")" + METHOD_HANDLE),

  // Unsafe and its like.
  RAW_GET_AND_ADD(UNSAFE, "getAndAdd", "(Ljdk/internal/misc/Unsafe;" + OBJECT + "JD)D"),
  RAW_COPYING(UNSAFE, "copying", "(" + OBJECT + "J" + OBJECT + "J)" + OBJECT),
  RAW_EXPECTING(UNSAFE, "expecting", "(D" + OBJECT + "J)D"),
  RAW_STORING(UNSAFE, "storing", "(D" + OBJECT + ")D"),
  RAW_STORING_BITS(UNSAFE, "storingBits", "(J" + OBJECT + ")J"),
  RAW_LOADED(UNSAFE, "loaded", "(D" + OBJECT + ")D"),
  RAW_LOADED_BITS(UNSAFE, "loadedBits", "(J" + OBJECT + ")J"),

  // Patches to the JDK.
  SORT(RANGES, "sort", "([DII)Z"),
  MISMATCH_OF_ARRAYS(RANGES, "mismatch", "([DI[DII)I"),
  MISMATCH_OF_BUFFERS(RANGES, "mismatch", "(Ljava/nio/DoubleBuffer;ILjava/nio/DoubleBuffer;II)I"),
  REFLECTIVE_ELEMENT(REFLECTION, "element", "(D" + OBJECT + ")D"),
  REFLECTIVE_PASSING(REFLECTION, "passing", "(Ljava/lang/reflect/Executable;[" + OBJECT + ")V"),
  REFLECTIVE_INVOKING(REFLECTION, "invoking", "(" + METHOD + OBJECT + "[" + OBJECT + ")" + METHOD),
  REFLECTIVE_RETURNED(REFLECTION, "returned", "(" + OBJECT + ")V"),
  SETTING_DOUBLE(REFLECTION, "setting", "(" + FIELD + OBJECT + "D)V"),
  SETTING_FLOAT(REFLECTION, "setting", "(" + FIELD + OBJECT + "F)V"),
  SETTING_OBJECT(REFLECTION, "setting", "(" + FIELD + OBJECT + OBJECT + ")V"),
  FOLD_STACK_TRACE(STACK_TRACES, "fold", "([" + FRAME + ")[" + FRAME),
  ORIGINAL_METHOD_NAME(STACK_TRACES, "original", "(" + STRING + ")" + STRING),
  ORIGINAL_FRAME(STACK_TRACES, "original", "(" + FRAME + ")" + FRAME),
  ORIGINAL_CLASS(STACK_TRACES, "original", "(" + CLASS + ")" + CLASS),
  EARLY_LINKING(EARLY_LAMBDAS, "linking", "(" + LOOKUP + METHOD_HANDLE + ")" + METHOD_HANDLE),
  EARLY_RECEIVER(EARLY_LAMBDAS, "receiver", "(" + OBJECT + STRING + ")" + OBJECT),

  // Method references and method handles. The finders have the names of Lookup's own.
  LINK_REFERENCE(
      LOOKUPS,
      "reference",
      "(" + LOOKUP + STRING + METHOD_TYPE + "[" + OBJECT + ")Ljava/lang/invoke/CallSite;"),
  DOWNCALL(LOOKUPS, "downcall", "(" + METHOD_HANDLE + ")" + METHOD_HANDLE),
  FIND_STATIC(
      LOOKUPS, "findStatic", "(" + LOOKUP + CLASS + STRING + METHOD_TYPE + ")" + METHOD_HANDLE),
  FIND_VIRTUAL(
      LOOKUPS, "findVirtual", "(" + LOOKUP + CLASS + STRING + METHOD_TYPE + ")" + METHOD_HANDLE),
  FIND_SETTER(LOOKUPS, "findSetter", "(" + LOOKUP + CLASS + STRING + CLASS + ")" + METHOD_HANDLE),
  FIND_STATIC_SETTER(
      LOOKUPS, "findStaticSetter", "(" + LOOKUP + CLASS + STRING + CLASS + ")" + METHOD_HANDLE),
  UNREFLECT(LOOKUPS, "unreflect", "(" + LOOKUP + METHOD + ")" + METHOD_HANDLE),
  UNREFLECT_SETTER(LOOKUPS, "unreflectSetter", "(" + LOOKUP + FIELD + ")" + METHOD_HANDLE),
  DEFINE_HIDDEN_CLASS(
      LOOKUPS, "defineHiddenClass", "(" + LOOKUP + "[BZ" + CLASS_OPTIONS + ")" + LOOKUP),
  DEFINE_HIDDEN_CLASS_WITH_DATA(
      LOOKUPS,
      "defineHiddenClassWithClassData",
      "(" + LOOKUP + "[B" + OBJECT + "Z" + CLASS_OPTIONS + ")" + LOOKUP),

  // The original code of a worker's loop, which tests the gate at each operation.
  GATED_ADD(GATED, "add", "(DD)D"),
  GATED_SUB(GATED, "sub", "(DD)D"),
  GATED_MUL(GATED, "mul", "(DD)D"),
  GATED_DIV(GATED, "div", "(DD)D"),
  GATED_REM(GATED, "rem", "(DD)D"),
  GATED_NEG(GATED, "neg", "(D)D"),
  GATED_COMPARED(GATED, "compared", "(DD)D"),
  GATED_REAL(GATED, "real", "(D)D"),
  GATED_TRUNCATED(GATED, "truncated", "(D)D"),
  GATED_NARROWED(GATED, "narrowed", "(D)D"),
  GATED_WIDENED(GATED, "widened", "(D)D"),
  GATED_STORED(GATED, "stored", "(" + OBJECT + "D)V"),
  GATED_LOOKING(GATED, "looking", "()V"),
  GATED_CURRENT(GATED, "current", "(D)D"),
  GATED_FILLED(GATED, "filled", "(" + OBJECT + ")V"),
  GATED_ARRAYCOPY(GATED, "arraycopy", "(" + OBJECT + "I" + OBJECT + "II)V"),

  // Companions.
  HOST_LOOKUP(HOST_LOOKUPS, "in", "(" + CLASS + ")" + LOOKUP),
  LINK_AS_HOST(
      HOST_CONSTANTS,
      "link",
      "(" + LOOKUP + STRING + METHOD_TYPE + CLASS + ")Ljava/lang/invoke/CallSite;"),

  // Inlined code.

  INLINED_FIELD(INLINING, "field", "(" + OBJECT + "I)D"),
  BLANK_OBJECT(INLINING, "blank", "(" + CLASS + ")" + OBJECT),

  // Fused code.

  HANDLE_INDEX(HANDLES, "index", "(D)I"),
  LEFT_PARTIAL(Opcodes.INVOKEVIRTUAL, OP, "left", "(DDD)D"),
  RIGHT_PARTIAL(Opcodes.INVOKEVIRTUAL, OP, "right", "(DDD)D"),
  TAPE_CURRENT(TAPE, "current", "()L" + TAPE + ";"),
  TAPE_IS_FINITE(TAPE, "isFinite", "(D)Z"),
  TAPE_IS_NEAR(Opcodes.INVOKEVIRTUAL, TAPE, "isNear", "(D)Z"),

  TAPE_NEAR_VALUE(Opcodes.INVOKEVIRTUAL, TAPE, "nearValue", "(D)D"),
  TAPE_INDEX(Opcodes.INVOKEVIRTUAL, TAPE, "index", "(D)I"),
  TAPE_VALUE(Opcodes.INVOKEVIRTUAL, TAPE, "value", "(DI)D"),
  TAPE_BOX(Opcodes.INVOKEVIRTUAL, TAPE, "box", "(DI)D"),
  TAPE_ROOM(Opcodes.INVOKEVIRTUAL, TAPE, "room", "(I)Z"),
  TAPE_HAS_ROOM(Opcodes.INVOKEVIRTUAL, TAPE, "hasRoom", "(I)Z"),
  TAPE_RUNS_LOW(Opcodes.INVOKEVIRTUAL, TAPE, "runsLow", "(I)Z"),
  TAPE_GROW(Opcodes.INVOKEVIRTUAL, TAPE, "grow", "(I)Z"),
  TAPE_BEGIN(Opcodes.INVOKEVIRTUAL, TAPE, "begin", "()I"),
  TAPE_BEGIN_IF_ACTIVE(Opcodes.INVOKEVIRTUAL, TAPE, "begin", "(I)I"),
  TAPE_EXTEND(Opcodes.INVOKEVIRTUAL, TAPE, "extend", "(III)I"),
  TAPE_LINK(Opcodes.INVOKEVIRTUAL, TAPE, "link", "(IID)V"),
  TAPE_LINK_OF_KIND(Opcodes.INVOKEVIRTUAL, TAPE, "link", "(IIDJ)V"),
  TAPE_PUT_OF_KIND(Opcodes.INVOKEVIRTUAL, TAPE, "put", "(JIIDJ)J"),
  TAPE_PASSES(Opcodes.INVOKEVIRTUAL, TAPE, "passes", "(DIDII)Z"),
  TAPE_DIVERTS_IF_ZERO(Opcodes.INVOKEVIRTUAL, TAPE, "divertsIfZero", "(D)Z"),
  TAPE_CURSOR(Opcodes.INVOKEVIRTUAL, TAPE, "cursor", "()J"),
  TAPE_PUT(Opcodes.INVOKEVIRTUAL, TAPE, "put", "(JIID)J"),
  TAPE_ADVANCE(Opcodes.INVOKEVIRTUAL, TAPE, "advance", "(J)V"),
  TAPE_WROTE_ARRAY(Opcodes.INVOKEVIRTUAL, TAPE, "wrote", "([DD)V"),
  TAPE_WROTE_FIELD(Opcodes.INVOKEVIRTUAL, TAPE, "wrote", "(" + OBJECT + "D)V");

  private static final Hook[] ALL = values();

  /** The instruction that calls the method or reads the field. */
  public final int opcode;

  public final String owner;
  public final String member;
  public final String descriptor;

  Hook(String owner, String member, String descriptor) {
    this(Opcodes.INVOKESTATIC, owner, member, descriptor);
  }

  Hook(int opcode, String owner, String member, String descriptor) {
    this.opcode = opcode;
    this.owner = owner;
    this.member = member;
    this.descriptor = descriptor;
  }

  /** The hook to call in place of a method of {@code MethodHandles.Lookup}, or null for none. */
  public static @Nullable Hook replacingLookup(String method) {
    for (Hook hook : ALL) {
      if (hook.owner.equals(LOOKUPS) && hook.member.equals(method)) {
        return hook;
      }
    }
    return null;
  }

  /** The check of a double or a float that was made from another representation. */
  public static Hook entering(Type type) {
    return type.equals(Type.FLOAT_TYPE) ? ENTER_FLOAT : ENTER_DOUBLE;
  }

  /** The constant for a bootstrap method. */
  public Handle handle() {
    return new Handle(Opcodes.H_INVOKESTATIC, owner, member, descriptor, false);
  }

  /** Writes the call, or the read. */
  public void emit(MethodVisitor out) {
    if (opcode == Opcodes.GETSTATIC) {
      out.visitFieldInsn(opcode, owner, member, descriptor);
    } else {
      out.visitMethodInsn(opcode, owner, member, descriptor, false);
    }
  }
}
