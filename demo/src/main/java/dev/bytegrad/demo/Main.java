package dev.bytegrad.demo;

import dev.bytegrad.DifferentiationException;
import dev.bytegrad.demo.submit.SubmitException;
import dev.bytegrad.demo.text.Printer;
import dev.bytegrad.internal.text.TextTable;
import java.io.PrintStream;
import java.util.Optional;

/** Runs the tour, or the demo that the argument names. */
public final class Main {
  private static final int REFUSED = 1;
  private static final int WRONG_USAGE = 2;

  private Main() {}

  public static void main(String[] args) {
    String name = args.length == 0 ? Demo.TOUR.name() : String.join(" ", args);
    Optional<Demo> demo = Demo.named(name);
    if (name.equals("--help") || name.equals("-h")) {
      usage(System.out);
    } else if (demo.isPresent()) {
      run(demo.get());
    } else {
      System.err.println("There is no demo named \"" + name + "\".");
      usage(System.err);
      System.exit(WRONG_USAGE);
    }
  }

  private static void run(Demo demo) {
    try {
      demo.program().accept(System.out);
    } catch (DifferentiationException | SubmitException | UnsatisfiedLinkError e) {
      System.err.println(e.getMessage());
      System.exit(REFUSED);
    }
  }

  private static void usage(PrintStream out) {
    out.println("Usage: java -javaagent:bytegrad-agent.jar -jar bytegrad-demo.jar [DEMO]");
    TextTable table = new TextTable("demo", "what it shows");
    Demo.ALL.forEach(demo -> table.row(demo.name(), demo.summary()));
    Printer.print(table, out);
  }
}
