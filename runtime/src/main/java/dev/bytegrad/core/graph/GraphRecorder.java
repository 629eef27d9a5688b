package dev.bytegrad.core.graph;

import dev.bytegrad.core.audit.Closeness;
import dev.bytegrad.core.audit.StepKind;
import dev.bytegrad.core.findings.DecisionScope;
import dev.bytegrad.core.findings.SiteRoles;
import dev.bytegrad.core.findings.Sites;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.handle.Handles;
import dev.bytegrad.core.ops.Decision;
import dev.bytegrad.core.ops.Op;
import dev.bytegrad.core.recorder.Demand;
import dev.bytegrad.core.recorder.LiveRecorders;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.Segment;
import dev.bytegrad.core.recorder.ThreadRecordings;
import dev.bytegrad.core.recorder.ValueProbe;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Records one evaluation as a graph.
 *
 * <p>Inside another recording, each operation is first applied to what stands behind its operands.
 * A node's value is then a handle of the enclosing recording, which so sees the whole computation.
 */
public final class GraphRecorder extends Recorder {
  /**
   * How many operations inside the JDK get their caller's line. Each needs a stack walk, which
   * takes microseconds.
   */
  private static final int MOST_WALKS = 100;

  private static final int SLACK = 48;

  /** Whoever has been given a graph's handle also sees this set. */
  private static boolean anyWasOpened;

  private final GraphSegment main = new GraphSegment(this, false);

  private final GraphProbes probes = new GraphProbes();
  private final Demand ownDemand;
  private int inputs;
  private boolean hasLateOperands;
  private boolean nested;
  private boolean hasSteps;
  private boolean hasRamps;
  private int walks;
  private int lastWalk = Sites.CALLER;
  private int[] outputs = {};
  private double[] passiveOutputs = {};

  /** A recorder for the calling thread, for one use. */
  public GraphRecorder(
      ThreadRecordings thread,
      Function<String, ? extends RuntimeException> failure,
      Demand demand) {
    super(thread, failure);
    ownDemand = demand;
    Recorder outer = thread.innermost();
    if (outer != null && !outer.budget.stopsFunction()) {
      budget.neverStopFunction();
    }
  }

  /** A quick test for hooks that only graphs need. */
  @ForceInline
  public static boolean anyWasOpened() {
    return anyWasOpened;
  }

  /** Opens the recording, and returns the active inputs. */
  public double[] open(double[] x) {
    if (!anyWasOpened) {
      anyWasOpened = true;
    }
    inputs = x.length;
    double[] active = new double[inputs];
    for (double value : x) {
      Recorder outer = LiveRecorders.of(value);
      if (outer != null) {
        outer.segment();
        nested = true;
      }
    }
    NodeChunk nodes = main.allocateChunk(inputs + SLACK);
    main.log.addInputs(active);
    open();
    for (int i = 0; i < inputs; i++) {
      active[i] = nodes == null ? x[i] : input(nodes, LiveRecorders.current(x[i]));
    }

    return active;
  }

  /** Takes the function's results, before {@link #close}. */
  public void results(double[] y) {
    outputs = new int[y.length];
    passiveOutputs = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      double result = LiveRecorders.current(y[i]);
      inspect(result);
      outputs[i] = operand(result);
      nested |= isOuter(result);
      passiveOutputs[i] = result;
    }
  }

  /** Those of all threads, with the main one first. */
  List<GraphSegment> segments() {
    List<GraphSegment> segments = new ArrayList<>(List.of(main));
    for (Segment worker : workers.segments()) {
      segments.add((GraphSegment) worker);
    }
    return segments;
  }

  /** The graph of the closed recording. */
  public Graph graph() {
    try {
      GraphAssembler merge =
          new GraphAssembler(this, segments(), hasLateOperands, hasSteps, outputs, passiveOutputs);
      Graph graph = merge.graph(inputs, findings.warnings(), nested);
      return probes.report(graph, merge::number)
          ? merge.graph(inputs, findings.warnings(), nested)
          : graph;
    } catch (OutOfMemoryError e) {
      budget.overflow(false);
      throw e;
    }
  }

  /**
   * Notes, in each graph that has just recorded {@code result}, that it is the callee's value for
   * these arguments.
   */
  public static void noteCall(Callee callee, double result, double a, double b, double c) {
    if (LiveRecorders.of(result) instanceof GraphRecorder graph) {
      ((GraphSegment) graph.segment())
          .add(
              callee,
              result,
              graph.withoutClosed(a),
              graph.withoutClosed(b),
              graph.withoutClosed(c));
      if (graph.nested) {
        noteCall(callee, graph.behind(result), graph.behind(a), graph.behind(b), graph.behind(c));
      }
    }
  }

  /**
   * Makes a node that counts as a constant until it is {@linkplain #define defined}.
   *
   * @param value a number, or an unknown of the enclosing recording
   */
  public double unknown(double value, int site) {
    nested |= isOuter(value);
    return node((GraphSegment) segment(), Op.ROOT, value, 0, value, site);
  }

  /** Gives an unknown the derivatives of a later value, which must not depend on it. */
  public void define(double unknown, double solution) {
    if (owns(unknown)
        && owns(solution)
        && !segment().isShutOut()
        && chunks.find(indexOf(unknown)) instanceof NodeChunk chunk) {
      chunk.left[indexOf(unknown) - chunk.base] = indexOf(solution);
      hasLateOperands = true;
    }
  }

  /** Has a probe told how the results depend on values that nothing has used yet. */
  public void probe(double[] values, ValueProbe probe) {
    int[] indices = new int[values.length];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = owns(values[i]) ? indexOf(values[i]) : -1;
    }
    probes.add(indices, probe);
  }

  /** The operation that made one of this recording's handles. */
  public Op operationOf(double handle) {
    return chunks.find(indexOf(handle)) instanceof NodeChunk chunk
        ? Op.of(chunk.codes[indexOf(handle) - chunk.base])
        : Op.INPUT;
  }

  @Override
  protected Demand ownDemand() {
    return ownDemand;
  }

  @Override
  protected double valueAt(int index) {
    return ((GraphSegment) segment()).valueAt(index);
  }

  @Override
  protected int indicesUsed() {
    return chunks.end();
  }

  /** Takes a short way for the usual operation: smooth, on numbers, at a known line. */
  @Override
  public double apply(Op op, double a, double b, int site) {
    GraphSegment segment = (GraphSegment) segment();
    double left = owns(a) ? segment.valueAt(indexOf(a)) : a;
    double right = owns(b) ? segment.valueAt(indexOf(b)) : b;
    if (Handles.isNaN(left) || Handles.isNaN(right)) {
      return super.apply(op, a, b, site);
    }
    double y = op.value(left, right);
    return Sites.isCaller(site)
            || op == Op.RAMP
            || op.isStep()
            || op.readsSign()
            || mayBeSingular(op, y)
        ? record(op, a, b, y, site)
        : node(segment, op, a, b, y, site);
  }

  @Override
  public double record(Op op, double left, double right, double y, int site) {
    double a = withoutClosed(left);
    double b = withoutClosed(right);
    int line = Sites.isCaller(site) ? SiteRoles.copied(caller(), site) : site;
    if (op == Op.RAMP && ownDemand.open() && !hasRamps) {
      hasRamps = true;
      line = Sites.number(SourcePlace.here().location());
    }
    StepKind step = StepKind.of(op);
    if (step != StepKind.NONE) {
      line = locatedIfClose(step, op == Op.COPY_SIGN ? b : a, 0, line);
    }
    if (isSingular(op, a, b, y)) {
      line = callerLines.locate(line, true);
    }
    double value = isNested(a, b) ? LiveRecorders.record(op, behind(a), behind(b), y, line) : y;
    GraphSegment segment = (GraphSegment) segment();
    if (step == StepKind.NONE) {
      return node(segment, op, a, b, value, line);
    }
    hasSteps = true;
    int second = op.arity() == 1 ? NodeChunk.NONE : operand(b);
    int index = segment.addStep(op.ordinal(), operand(a), second, owns(a) ? b : a, value, line);
    return index == NodeChunk.NONE ? value : handleOf(index);
  }

  @Override
  public void guard(Decision kind, double first, double second, int outcomes, int site) {
    double a = withoutClosed(first);
    double b = withoutClosed(second);
    int line = Sites.isCaller(site) ? SiteRoles.copied(caller(), site) : site;
    line = locatedIfClose(StepKind.of(kind), a, b, line);
    if (isNested(a, b)) {
      LiveRecorders.guard(kind, behind(a), behind(b), outcomes, line);
    }
    int right = kind == Decision.COMPARE ? operand(b) : NodeChunk.NONE;
    ((GraphSegment) segment())
        .addGuard(kind.ordinal() | outcomes << 4, operand(a), right, owns(a) ? b : a, line);
  }

  @Override
  protected boolean canNest() {
    return true;
  }

  @Override
  protected Segment main() {
    return main;
  }

  @Override
  protected Segment newSegment() {
    return new GraphSegment(this, true);
  }

  /** Only now can a library's decision get the user's line, should it warn. */
  private int locatedIfClose(StepKind kind, double a, double b, int site) {
    if (Sites.isLocated(site) || SiteRoles.isIgnored(site) || Handles.areSame(a, b)) {
      return site;
    }
    DecisionScope scope = segment().scope();
    Closeness closeness =
        Closeness.of(kind, LiveRecorders.real(a), owns(a), LiveRecorders.real(b), owns(b), site);
    return closeness == Closeness.FAR || (scope != null && scope.hides())
        ? site
        : callerLines.locate(site, closeness == Closeness.TIE);
  }

  private double input(NodeChunk nodes, double value) {
    return handleOf(
        nodes.add(Op.INPUT.ordinal(), NodeChunk.NONE, NodeChunk.NONE, 0, value, Sites.CALLER));
  }

  private double node(GraphSegment segment, Op op, double a, double b, double value, int line) {
    int right = op.arity() == 1 ? NodeChunk.NONE : operand(b);
    int index = segment.addNode(op.ordinal(), operand(a), right, owns(a) ? b : a, value, line);
    return index == NodeChunk.NONE ? value : handleOf(index);
  }

  private double withoutClosed(double operand) {
    return owns(operand) ? operand : LiveRecorders.current(operand);
  }

  private boolean isSingular(Op op, double a, double b, double y) {
    return mayBeSingular(op, y)
        && op.singularAt(LiveRecorders.real(a), LiveRecorders.real(b), y, owns(a), owns(b));
  }

  /**
   * A quick test that most operations fail. At a singular point the result is 0, not finite, or an
   * angle.
   */
  private static boolean mayBeSingular(Op op, double y) {
    return y == 0
        || !(Math.abs(y) <= Double.MAX_VALUE)
        || op == Op.ASIN
        || op == Op.ACOS
        || op == Op.ATAN2;
  }

  private boolean isNested(double a, double b) {
    if (!nested && (isOuter(a) || isOuter(b))) {
      nested = true;
    }
    return nested;
  }

  private boolean isOuter(double value) {
    return Handles.isWhole(value) && !owns(value);
  }

  private double behind(double value) {
    return owns(value) ? valueBehind(value) : value;
  }

  private int operand(double value) {
    return owns(value) ? indexOf(value) : NodeChunk.CONSTANT;
  }

  /**
   * The site of the user's code that called the JDK. Once the walks are used up, it is "JDK code
   * after" the last one found.
   */
  private int caller() {
    if (walks < MOST_WALKS) {
      SourcePlace place = SourcePlace.here();
      walks++;
      lastWalk =
          walks < MOST_WALKS
              ? Sites.located(Sites.CALLER, place)
              : Sites.number("JDK code after " + place.location());
    }
    return lastWalk;
  }
}
