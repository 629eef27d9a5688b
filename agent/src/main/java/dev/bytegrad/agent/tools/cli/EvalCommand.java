package dev.bytegrad.agent.tools.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import dev.bytegrad.Warning;
import dev.bytegrad.agent.watch.calls.CallOutcome;
import dev.bytegrad.agent.watch.calls.CallRecording;
import dev.bytegrad.agent.watch.calls.CallWriter;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "eval",
    description = {
      "Prints the value and derivatives of a method at one point.",
      "The method is static, or its class has a constructor without arguments."
    },
    footerHeading = "%nExample:%n",
    footer = "  java -jar bytegrad-agent.jar eval -cp app.jar com.acme.Pricer#price 100 0.25")
final class EvalCommand implements Callable<Integer> {
  @Mixin CommonOptions common = new CommonOptions();
  @Mixin ClassPathOption classPath = new ClassPathOption();

  @Parameters(index = "0", paramLabel = "Class#method", description = "It must return a double.")
  String method = "";

  @Parameters(
      index = "1..*",
      paramLabel = "NUMBER",
      description =
          "The arguments. A double[] takes all that the other parameters leave; if there are"
              + " several, write each as '[1,2,3]'. An int, long or boolean is held constant.")
  List<String> numbers = new ArrayList<>();

  @Option(names = "--hessian", description = "Add the second derivatives.")
  boolean hessian;

  @Option(
      names = "--verify",
      description = "Hold the derivatives to the function around the point, and correct them.")
  boolean verify;

  @Option(names = "--json", description = "Print one line of JSON, as for a watched call.")
  boolean json;

  /** One way of getting derivatives from the method. */
  private interface Measurement<T> {
    T of(EvalTarget target, ArgumentBinding binding) throws ReflectiveOperationException;
  }

  @Override
  public Integer call() throws IOException, ReflectiveOperationException {
    List<EvalArgument> words = numbers.stream().map(EvalArgument::of).toList();
    ClassPath path = classPath.open(common::tell);
    PrintWriter out = common.out();
    PrintStream bytes = System.out;
    // What the method prints, now or later, must not get mixed up with the answer.
    System.setOut(System.err);
    DeferredAgent.installAgent();
    if (verify) {
      VerifiedCall verified =
          evaluate(path, words, (target, binding) -> VerifiedCall.of(target, binding, hessian));
      if (json) {
        verified.writeJson(bytes);
      } else {
        verified.print(out);
      }
      return ExitCode.OK;
    }
    MeasuredCall call = evaluate(path, words, this::measure);
    CallOutcome outcome = call.outcome();
    if (json) {
      CallWriter.write(call, bytes);
    } else {
      CallTables.print(call, out);
      warn(outcome.warnings());
    }
    if (outcome.refused() != null) {
      throw CommandFailure.refusal(outcome.refused());
    }
    return ExitCode.OK;
  }

  /** Says each message once, with all its lines. */
  private void warn(List<Warning> warnings) {
    warnings.stream()
        .collect(
            groupingBy(
                Warning::message, LinkedHashMap::new, mapping(Warning::location, joining(", "))))
        .forEach((message, lines) -> common.tell("warning at " + lines + ": " + message));
  }

  private <T> T evaluate(ClassPath path, List<EvalArgument> words, Measurement<T> measurement)
      throws IOException, ReflectiveOperationException {
    ClassLoader loader = path.loader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      EvalTarget target = EvalTarget.find(method, path, loader);
      return measurement.of(target, target.bind(words));
    } catch (InvocationTargetException e) {
      throw threw(e.getTargetException());
    } catch (LinkageError e) {
      throw threw(e);
    }
  }

  private MeasuredCall measure(EvalTarget target, ArgumentBinding binding)
      throws ReflectiveOperationException {
    Object receiver = target.receiver(binding.method());
    double[] x = binding.point();
    DeferredAgent.prepareToRecord();
    CallRecording recording =
        new CallRecording(target.toString(), x, binding.inputs()::get, hessian ? 2 : 1);
    Object[] arguments = binding.arguments(recording.open());
    double result;
    try {
      result = (double) binding.method().reflected().invoke(receiver, arguments);
    } catch (InvocationTargetException e) {
      recording.abandon();
      throw e;
    }
    return binding.measured(target, recording.outcome(recording.close(result)));
  }

  private CommandFailure threw(Throwable thrown) {
    if (thrown instanceof ExceptionInInitializerError && thrown.getCause() != null) {
      return threw(thrown.getCause());
    }
    if (thrown instanceof NoClassDefFoundError) {
      String name = String.valueOf(thrown.getMessage()).replace('/', '.');
      return CommandFailure.of(
          method + " needs a class that cannot be loaded: " + name + ". Check -cp.");
    }
    if (thrown instanceof UnsupportedClassVersionError) {
      return CommandFailure.of(thrown.getMessage() + ". Run this command on a newer JDK.");
    }
    return CommandFailure.of(method + " threw " + thrown + where(thrown));
  }

  /** The innermost line outside the JDK and bytegrad, whose loaders have a module or a name. */
  private static String where(Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      boolean users = frame.getModuleName() == null && frame.getClassLoaderName() == null;
      if (users
          && frame.getLineNumber() > 0
          && !frame.getClassName().startsWith("dev.bytegrad.core.")) {
        String file = frame.getFileName() != null ? frame.getFileName() : frame.getClassName();
        return " (" + file + ":" + frame.getLineNumber() + ")";
      }
    }
    return "";
  }
}
