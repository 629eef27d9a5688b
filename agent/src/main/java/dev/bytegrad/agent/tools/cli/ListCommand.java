package dev.bytegrad.agent.tools.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.bytegrad.agent.options.NearNames;
import dev.bytegrad.agent.watch.methods.DoubleMethod;
import dev.bytegrad.internal.text.TextTable;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.objectweb.asm.Type;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "list",
    description = {
      "Lists the methods that return a double and can be watched.",
      "The column 'inputs' says which value of that agent option a method needs."
    },
    footerHeading = "%nExample:%n",
    footer = "  java -jar bytegrad-agent.jar list -cp app.jar 'com.acme.*#price*'")
final class ListCommand implements Callable<Integer> {
  @Mixin CommonOptions common = new CommonOptions();
  @Mixin ClassPathOption classPath = new ClassPathOption();

  @Parameters(
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "Class#method or Class, where * is a wildcard; or any part of a name.")
  String pattern = "*";

  @Option(names = "--json", description = "Print a line of JSON for each method.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    MethodSelection selection = new MethodSelection(pattern);
    ClassPath path = classPath.open(common::tell);
    List<DoubleMethod> all = path.methods();
    List<DoubleMethod> picked = all.stream().filter(m -> selection.picks(m.title())).toList();
    if (all.isEmpty()) {
      throw CommandFailure.of(
          "No method in "
              + path
              + " returns a double. Give -cp the application's jars, or the"
              + " folder of its class files.");
    }
    if (picked.isEmpty()) {
      List<String> titles = all.stream().map(DoubleMethod::title).toList();
      throw CommandFailure.of(
          "No method that returns a double matches "
              + pattern
              + "."
              + NearNames.sentence(pattern, titles));
    }
    if (json) {
      printJson(picked);
    } else {
      printTable(picked);
    }
    return ExitCode.OK;
  }

  private void printTable(List<DoubleMethod> methods) {
    TextTable table = new TextTable(List.of("method", "inputs", "parameters"));
    for (DoubleMethod method : methods) {
      String modifier = method.isStatic() ? " static" : "";
      table.row(List.of(method.title(), inputs(method), method.declaration() + modifier));
    }
    CallTables.print(table, common.out());
  }

  private static void printJson(List<DoubleMethod> methods) throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(System.out).setRootValueSeparator(null);
    for (DoubleMethod method : methods) {
      json.writeStartObject();
      json.writeStringField("method", method.title());
      json.writeBooleanField("static", method.isStatic());
      json.writeStringField("inputs", inputs(method));
      json.writeArrayFieldStart("parameters");
      Type[] types = Type.getArgumentTypes(method.descriptor());
      for (int i = 0; i < types.length; i++) {
        json.writeStartObject();
        json.writeStringField("name", method.parameters().get(i));
        json.writeStringField("type", types[i].getClassName());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
    json.flush();
  }

  /** The least value of the option {@code inputs} that can find an input. */
  private static String inputs(DoubleMethod method) {
    if (method.takesDoubles()) {
      return "arguments";
    }
    boolean takesObjects = method.parameterTypes().stream().anyMatch(type -> type.length() > 1);
    return takesObjects || !method.isStatic() ? "fields" : "none";
  }
}
