package dev.bytegrad.agent.bytecode;

/** The internal names of the core's classes, and the descriptors of the types that hooks take. */
public final class CoreNames {
  /** The core's root package, with a slash at the end. */
  public static final String ROOT = "dev/bytegrad/core/";

  public static final String GATE = ROOT + "Gate";
  public static final String TAPE = ROOT + "tape/Tape";

  static final String JIT_SWITCH = ROOT + "JitSwitch";
  static final String TWIN_STATES = ROOT + "TwinStates";
  static final String HOST_LOOKUPS = ROOT + "companion/HostLookups";
  static final String HOST_CONSTANTS = ROOT + "companion/HostConstants";

  static final String HANDLES = ROOT + "handle/Handles";
  static final String OP = ROOT + "ops/Op";
  static final String ARITHMETIC = ROOT + "hooks/ArithmeticHooks";
  static final String BITS = ROOT + "hooks/BitHooks";
  static final String DECISIONS = ROOT + "hooks/DecisionHooks";
  static final String EXITS = ROOT + "hooks/ExitHooks";
  static final String INLINING = ROOT + "hooks/InliningHooks";
  static final String RANGES = ROOT + "hooks/SortAndMismatch";
  static final String STORES = ROOT + "hooks/StoreHooks";
  static final String UNRECORDABLE = ROOT + "hooks/UnrecordableCalls";
  static final String UNSAFE = ROOT + "hooks/UnsafeHooks";
  static final String GATED = ROOT + "hooks/idle/GatedOperations";
  static final String LOOKUPS = ROOT + "hooks/idle/LookupHooks";
  static final String EARLY_LAMBDAS = ROOT + "hooks/reflect/EarlyLambdas";
  static final String REFLECTION = ROOT + "hooks/reflect/ReflectionHooks";
  static final String STACK_TRACES = ROOT + "hooks/reflect/StackTraces";

  static final String DECISION = "L" + ROOT + "ops/Decision;";
  static final String REPRESENTATION = "L" + ROOT + "escape/Representation;";

  static final String OBJECT = "Ljava/lang/Object;";
  static final String STRING = "Ljava/lang/String;";
  static final String CLASS = "Ljava/lang/Class;";
  static final String FRAME = "Ljava/lang/StackTraceElement;";
  static final String FIELD = "Ljava/lang/reflect/Field;";
  static final String METHOD = "Ljava/lang/reflect/Method;";
  static final String LOOKUP = "Ljava/lang/invoke/MethodHandles$Lookup;";
  static final String CLASS_OPTIONS = "[Ljava/lang/invoke/MethodHandles$Lookup$ClassOption;";
  static final String METHOD_HANDLE = "Ljava/lang/invoke/MethodHandle;";
  static final String METHOD_TYPE = "Ljava/lang/invoke/MethodType;";

  private CoreNames() {}
}
