package dev.bytegrad.internal.rules.kit;

import dev.bytegrad.core.findings.Concern;
import dev.bytegrad.core.findings.SourcePlace;
import dev.bytegrad.core.graph.GraphRecorder;
import dev.bytegrad.core.recorder.Recorder;
import dev.bytegrad.core.recorder.ValueProbe;
import dev.bytegrad.core.tape.TapeRecorder;
import dev.bytegrad.internal.engine.Owners;
import java.util.List;

/** A place where a rule may have to warn or refuse. A pullback may do so long after the call. */
public final class Hazard {
  private final SourcePlace place;
  private final List<Recorder> recorders;

  private Hazard(SourcePlace place, double[] values) {
    Recorder owner = Owners.innermost(values);
    this.place = place;
    recorders = owner == null ? List.of() : List.of(owner);
  }

  /** Notes the user's line, for the recording of these values. That takes microseconds. */
  public static Hazard of(double... values) {
    return new Hazard(SourcePlace.here(), values);
  }

  /** Names a place in words, for a call that is too short to pay for finding the line. */
  public static Hazard in(String place, double... values) {
    return new Hazard(SourcePlace.named(place), values);
  }

  /** The user's line. */
  public SourcePlace place() {
    return place;
  }

  /**
   * Has a probe told how the results depend on some new handles, and returns those to use in their
   * place.
   */
  public static double[] probed(double[] handles, ValueProbe probe) {
    Recorder owner = Owners.innermost(handles);
    if (owner instanceof GraphRecorder graph) {
      graph.probe(handles, probe);
    }
    return owner instanceof TapeRecorder tape
        ? tape.probe(handles, Values.real(handles), probe)
        : handles;
  }

  /** Says what may be wrong, and what to do. */
  public void warn(Concern concern) {
    for (Recorder recorder : recorders) {
      recorder.findings.warn(place, concern);
    }
  }

  /** Refuses the derivative, with a message that names the {@link #place}. The program runs on. */
  public void refuse(String message) {
    for (Recorder recorder : recorders) {
      recorder.findings.refuse(message);
    }
  }
}
