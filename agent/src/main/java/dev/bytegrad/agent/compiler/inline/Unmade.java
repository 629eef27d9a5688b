package dev.bytegrad.agent.compiler.inline;

import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;

/** An object whose fields are variables. A null takes its place in the caller's own code. */
final class Unmade extends BasicValue {
  final Source source;

  /** The caller's instruction that must stay as it is if the object turns out to be needed. */
  final AbstractInsnNode maker;

  private final Map<String, Integer> fields = new HashMap<>();

  Unmade(Source source, AbstractInsnNode maker) {
    super(Type.getType(Object.class));
    this.source = source;
    this.maker = maker;
  }

  /** Writes what stands for {@code getfield} or {@code putfield}, without the object itself. */
  void access(FieldInsnNode field, Edits edits, InsnList out) {
    Integer variable = fields.get(field.name);
    if (field.getOpcode() == Opcodes.PUTFIELD) {
      fields.put(field.name, edits.saveDouble(out));
    } else if (variable == null) {
      out.add(new InsnNode(Opcodes.DCONST_0));
    } else {
      edits.loadDouble(variable, out);
    }
  }
}
