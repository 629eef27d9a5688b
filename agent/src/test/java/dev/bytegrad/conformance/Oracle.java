package dev.bytegrad.conformance;

import dev.bytegrad.testing.Jvm;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Finds the right answers in a JVM that has no agent. */
final class Oracle {
  private static final String FILE = "answers";

  private Oracle() {}

  /** The answers to the cases that match the filter, by label. */
  static Map<String, Answer> ask(Catalog catalog, String filter, Path folder)
      throws IOException, ClassNotFoundException {

    Jvm.plain()
        .run(Oracle.class, catalog.name(), filter, folder.resolve(FILE).toString())
        .succeeded();
    return read(folder);
  }

  /** The answers that the last question left in a folder. */
  @SuppressWarnings("unchecked")
  static Map<String, Answer> read(Path folder) throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(Files.newInputStream(folder.resolve(FILE)))) {
      return (Map<String, Answer>) in.readObject();
    }
  }

  public static void main(String[] args) throws IOException {
    Map<String, Answer> answers = new HashMap<>();
    Catalog.valueOf(args[0]).matching(args[1]).forEach((label, c) -> answers.put(label, answer(c)));
    try (var out = new ObjectOutputStream(Files.newOutputStream(Path.of(args[2])))) {
      out.writeObject(answers);
    }
  }

  private static Answer answer(Case c) {
    ToDoubleFunction<double[]> f = c.subject().get();
    double value = f.applyAsDouble(c.x().clone());
    String state = f instanceof Case.Stateful stateful ? stateful.state() : null;
    return c.gradient() != null
        ? new Answer(value, state, c.gradient(), c.hessian(), 0)
        : new FiniteDifferences(c).answer(value, state);
  }
}
