package dev.bytegrad.agent.catalog;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** Tells the bodies that a compiler made for lambdas from the methods that a user wrote. */
public final class LambdaBodies {
  private LambdaBodies() {}

  /**
   * Whether a class declares a method as synthetic, and with code.
   *
   * @param nameAndType where the method's {@code NameAndType} constant begins
   */
  public static boolean declares(ClassReader reader, int nameAndType) {
    int interfaces = reader.header + 6;
    int fields = interfaces + 2 + 2 * reader.readUnsignedShort(interfaces);
    int at = fields + 2;
    for (int i = reader.readUnsignedShort(fields); i > 0; i--) {
      at = nextMember(reader, at);
    }
    int methods = reader.readUnsignedShort(at);
    for (at += 2; methods > 0; methods--, at = nextMember(reader, at)) {
      if (reader.readInt(at + 2) == reader.readInt(nameAndType)) {
        int kind = reader.readUnsignedShort(at) & (Opcodes.ACC_SYNTHETIC | Opcodes.ACC_NATIVE);
        return kind == Opcodes.ACC_SYNTHETIC;
      }
    }
    return false;
  }

  private static int nextMember(ClassReader reader, int member) {
    int at = member + 8;
    for (int i = reader.readUnsignedShort(member + 6); i > 0; i--) {
      at += 6 + reader.readInt(at + 2);
    }
    return at;
  }
}
