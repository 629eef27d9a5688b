package dev.bytegrad.rules.fourier;

import dev.bytegrad.Rule;
import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Members;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** JTransforms' cosine, sine and Hartley transforms. */
public final class JTransformsRealRules {
  private static final String DCT = "org.jtransforms.dct.DoubleDCT_";
  private static final String DST = "org.jtransforms.dst.DoubleDST_";
  private static final String DHT = "org.jtransforms.dht.DoubleDHT_";

  private JTransformsRealRules() {}

  /** With scaling these are orthogonal. Without it they weigh each frequency too. */
  @Rule(DCT + "1D#forward")
  @Rule(DCT + "1D#inverse")
  @Rule(DCT + "2D#forward")
  @Rule(DCT + "2D#inverse")
  @Rule(DCT + "3D#forward")
  @Rule(DCT + "3D#inverse")
  @Rule(DST + "1D#forward")
  @Rule(DST + "1D#inverse")
  @Rule(DST + "2D#forward")
  @Rule(DST + "2D#inverse")
  @Rule(DST + "3D#forward")
  @Rule(DST + "3D#inverse")
  public static @Nullable Object cosineOrSine(Call call) {
    TransformGrid grid = TransformGrid.of(call);
    Object plan = call.receiver();
    boolean isForward = call.name().equals("forward");
    boolean isSine = call.owner().getName().startsWith(DST);
    Consumer<double[]> weights =
        JTransformsFftRules.isScaled(call)
            ? spectrum -> {}
            : spectrum -> weigh(spectrum, grid, isForward, isSine);
    Consumer<double[]> opposite =
        adjoints -> Members.invoke(plan, isForward ? "inverse" : "forward", adjoints, true);
    return TransformData.of(call, grid, 1)
        .run(call, isForward ? weights.andThen(opposite) : opposite.andThen(weights));
  }

  /** Its matrix is symmetric, and the inverse is a multiple of it. */
  @Rule(DHT + "1D#forward")
  @Rule(DHT + "1D#inverse")
  @Rule(DHT + "2D#forward")
  @Rule(DHT + "2D#inverse")
  @Rule(DHT + "3D#forward")
  @Rule(DHT + "3D#inverse")
  public static @Nullable Object hartley(Call call) {
    Object plan = call.receiver();
    boolean isScaled = JTransformsFftRules.isScaled(call);
    return TransformData.of(call, TransformGrid.of(call), 1)
        .run(call, adjoints -> Members.invoke(plan, "inverse", adjoints, isScaled));
  }

  /** Applies the factors by which an unscaled transform differs from the orthogonal one. */
  private static void weigh(
      double[] spectrum, TransformGrid grid, boolean isForward, boolean isSine) {
    double all = 1;
    for (int axis = 0; axis < grid.axes(); axis++) {
      int n = grid.size(axis);
      double power = isForward || grid.isPowerOfTwo(axis) ? 0.5 : -0.5;
      all *= Math.pow(grid.isPowerOfTwo(axis) ? n / 2.0 : 2.0 * n, power);
      grid.scaleLayer(spectrum, axis, isSine ? n - 1 : 0, Math.pow(2, power));
    }
    TransformGrid.scale(spectrum, all);
  }
}
