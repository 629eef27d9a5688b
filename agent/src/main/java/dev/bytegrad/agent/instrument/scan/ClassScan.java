package dev.bytegrad.agent.instrument.scan;

import dev.bytegrad.agent.bytecode.Descriptors;
import dev.bytegrad.agent.catalog.JdkClasses;
import dev.bytegrad.agent.catalog.LibraryMethods;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * The methods of one class that need rewriting, each as its name and descriptor.
 *
 * <p>This reads the bytes itself. It runs for every class that loads, mostly before the JIT has
 * compiled it, and most classes need nothing: a visitor would cost several times as much.
 */
public final class ClassScan {
  private static final int NOTABLE = DoubleUses.ALWAYS | DoubleUses.REFERS | DoubleUses.DECODES;

  /** The methods that an active value may reach and that read, store or copy it. */
  public final Set<String> sensitive = new LinkedHashSet<>();

  /** Those of them that are a library's elementary functions. */
  public final Set<String> elementary = new LinkedHashSet<>();

  /** The methods that make method references or handles. */
  public final Set<String> referring = new LinkedHashSet<>();

  /**
   * The methods that wait, sleep or read a volatile double, and so may meet a handle in their
   * original code.
   */
  public final Set<String> waiting = new LinkedHashSet<>();

  public final List<String> natives = new ArrayList<>();
  public final ClassReader reader;
  public final byte[] bytes;

  /** The sensitive methods that need their recording code in place. */
  public final Set<String> withoutTwins = new LinkedHashSet<>();

  /** All other sensitive methods. */
  public final List<TwinSite> twinSites = new ArrayList<>();

  /** The names of the methods that may have rules, and so count as sensitive. */
  public final Set<String> ruled;

  private final ConstantPoolUses members;
  private final boolean jdk;
  private final boolean fastMath;

  /**
   * Pairs of a method's offset in the file and its uses, for the methods that may need rewriting.
   */
  private final int[] found;

  private int foundCount;
  private boolean hasDoubleField;

  /** Scans a class that has no rules. */
  public ClassScan(byte[] bytes, boolean jdk, @Nullable Predicate<String> excluded) {
    this(bytes, jdk, excluded, Set.of());
  }

  /**
   * Scans a class.
   *
   * @param excluded which internal names the user has excluded, or null for none
   */
  public ClassScan(
      byte[] bytes, boolean jdk, @Nullable Predicate<String> excluded, Set<String> ruled) {
    this.bytes = bytes;
    this.ruled = ruled;
    this.jdk = jdk;
    reader = new ClassReader(bytes);
    members = new ConstantPoolUses(reader, bytes, jdk, excluded);
    fastMath = LibraryMethods.isFastMath(reader.getClassName());
    int at = reader.header + 6;
    at = fields(at + 2 + 2 * reader.readUnsignedShort(at));

    found = new int[2 * reader.readUnsignedShort(at)];
    methods(at);
    if (foundCount > 0) {
      nameFound();
    }
  }

  /** Whether the class stays as it is. */
  public boolean isEmpty() {
    return sensitive.isEmpty() && referring.isEmpty();
  }

  /** Whether some method's original code has to change. */
  public boolean needsParsing() {
    return !referring.isEmpty() || !waiting.isEmpty();
  }

  private int fields(int start) {
    int at = start + 2;
    for (int i = reader.readUnsignedShort(start); i > 0; i--) {
      hasDoubleField |= jdk && members.is(at + 4, "D");
      if (!jdk
          && (reader.readUnsignedShort(at) & Opcodes.ACC_VOLATILE) != 0
          && members.is(at + 4, "D")) {
        VolatileDoubles.add(reader.getClassName(), members.string(at + 2));
      }
      int attributes = reader.readUnsignedShort(at + 6);
      at += 8;
      for (int a = 0; a < attributes; a++) {
        at += 6 + reader.readInt(at + 2);
      }
    }
    return at;
  }

  private void methods(int start) {
    int at = start + 2;
    for (int i = reader.readUnsignedShort(start); i > 0; i--) {
      at = method(at);
    }
  }

  private int method(int start) {
    int at = start + 8;
    int uses = 0;
    for (int a = reader.readUnsignedShort(start + 6); a > 0; a--) {
      if (members.is(at, "Code")) {
        uses = code(at + 14, at + 14 + reader.readInt(at + 10));
        uses |= isRuled(start) ? DoubleUses.ALWAYS : 0;
      }
      at += 6 + reader.readInt(at + 2);
    }
    if (uses != 0 && isSensitive(uses, members.descriptor(start + 4))) {
      uses |= DoubleUses.ALWAYS;
    }
    int isNative = reader.readUnsignedShort(start) & Opcodes.ACC_NATIVE;
    if (((uses & NOTABLE) | isNative) != 0 || fastMath) {
      found[foundCount++] = start;
      found[foundCount++] = uses;
    }
    return at;
  }

  private boolean isRuled(int method) {
    return !ruled.isEmpty() && ruled.contains(members.string(method + 2));
  }

  private int code(int start, int end) {
    int uses = 0;
    for (int at = start; at < end; ) {
      int opcode = bytes[at] & 0xFF;
      boolean named = opcode >= Opcodes.GETSTATIC && opcode <= Opcodes.CHECKCAST;
      uses |= named ? members.uses(opcode, at) : InstructionTable.uses(opcode);
      at = InstructionTable.next(reader, opcode, at, start);
    }
    return uses;
  }

  /**
   * Names the methods that were found. This is kept out of the search loop: with strings and sets
   * inlined there, the JIT took a second to compile it.
   */
  private void nameFound() {
    for (int i = 0; i < foundCount; i += 2) {
      int method = found[i];
      int uses = found[i + 1];
      String key = key(method);
      if ((reader.readUnsignedShort(method) & Opcodes.ACC_NATIVE) != 0) {
        natives.add(key);
        continue;
      }
      if ((uses & DoubleUses.REFERS) != 0) {
        referring.add(key);
      }
      boolean needed = (uses & DoubleUses.ALWAYS) != 0 || decodes(method, uses);
      if (fastMath ? isNeededInFastMath(method, key, needed) : needed) {
        add(key, method, needed && (uses & DoubleUses.WAITS) != 0);
      }
    }
  }

  private void add(String key, int method, boolean waits) {
    if (key.startsWith("<init>")) {
      addConstructor(key, method);
      return;
    }
    sensitive.add(key);
    if (!key.startsWith("<clinit>")) {
      twinSites.add(new TwinSite(key, method, codeOf(method), 0));
      if (waits) {
        waiting.add(key);
      }
    } else {
      withoutTwins.add(key);
    }
  }

  private void addConstructor(String key, int method) {
    ConstructorScan constructor = new ConstructorScan(reader, members, codeOf(method));
    int descriptor = members.descriptor(method + 4);
    if (isSensitive(constructor.uses, descriptor) || isRuled(method)) {
      sensitive.add(key);
      if (constructor.gate != ConstructorScan.NO_GATE
          && !computes(constructor.headUses, descriptor)) {
        twinSites.add(new TwinSite(key, method, codeOf(method), constructor.gate));
      } else {
        withoutTwins.add(key);
      }
    }
  }

  /** Whether a constructor's head needs recording code of its own. */
  private static boolean computes(int uses, int descriptor) {
    boolean hasDouble =
        (uses & DoubleUses.SOURCE) != 0 || (descriptor & Descriptors.TAKES_DOUBLE) != 0;
    return (uses
                & (DoubleUses.ALWAYS
                    | DoubleUses.WIDENS
                    | DoubleUses.DECODES
                    | DoubleUses.CLONES
                    | DoubleUses.COPIES))
            != 0
        || (hasDouble && (uses & DoubleUses.READS) != 0);
  }

  private int codeOf(int method) {
    int at = method + 8;
    while (!members.is(at, "Code")) {
      at += 6 + reader.readInt(at + 2);
    }
    return at;
  }

  private boolean isNeededInFastMath(int method, String key, boolean needed) {
    String owner = reader.getClassName();
    int access = reader.readUnsignedShort(method);
    if ((access & Opcodes.ACC_PUBLIC) == 0) {
      return needed && !LibraryMethods.hidesHelpers(owner);
    }
    if ((access & Opcodes.ACC_ABSTRACT) == 0
        && LibraryMethods.isElementary(owner, members.string(method + 2), type(method))) {
      elementary.add(key);
      return true;
    }
    return needed;
  }

  /**
   * Whether a method may decode a double from its argument. Methods without arguments are left out,
   * since they are mostly random generators, which are hot.
   */
  private boolean decodes(int method, int uses) {
    return (uses & DoubleUses.DECODES) != 0
        && !jdk
        && type(method).endsWith(")D")
        && !type(method).startsWith("()");
  }

  private boolean isSensitive(int codeUses, int descriptor) {
    int uses =
        codeUses
            | ConstantPoolUses.carried(descriptor)
            | ((descriptor & Descriptors.TAKES_DOUBLE) != 0 ? DoubleUses.SOURCE : 0)
            | ((descriptor & Descriptors.TAKES_OBJECT) != 0 ? DoubleUses.OBJECT : 0);
    if ((uses & DoubleUses.ALWAYS) != 0
        || DoubleUses.all(uses, DoubleUses.SOURCE | DoubleUses.READS)
        || DoubleUses.all(uses, DoubleUses.COPIES | DoubleUses.ARRAY)) {
      return true;
    }
    boolean returnsDouble = (descriptor & Descriptors.GIVES_DOUBLE) != 0;
    if (jdk) {
      return ((uses & DoubleUses.KEEPS) != 0 && JdkClasses.movesSegments(reader.getClassName()))
          || ((uses & DoubleUses.WIDENS) != 0
              && JdkClasses.widensResults(reader.getClassName(), returnsDouble))
          || (DoubleUses.all(uses, DoubleUses.COPIES)
              && JdkClasses.copiesAnyArray(reader.getClassName()))
          || ((uses & DoubleUses.CLONES) != 0
              && (hasDoubleField || reader.getClassName().startsWith("java/awt/geom/")));
    }
    return (uses & (DoubleUses.WIDENS | DoubleUses.CLONES)) != 0
        || DoubleUses.all(uses, DoubleUses.COPIES | DoubleUses.OBJECT)
        || DoubleUses.all(uses, DoubleUses.KEEPS | DoubleUses.ARRAY)
        // A generic function may keep the array of inputs without ever naming its type.
        || (returnsDouble
            && (uses & DoubleUses.KEEPS) != 0
            && (descriptor & Descriptors.TAKES_OBJECT) != 0);
  }

  private String type(int method) {
    return members.string(method + 4);
  }

  private String key(int method) {
    return members.string(method + 2).concat(type(method));
  }
}
